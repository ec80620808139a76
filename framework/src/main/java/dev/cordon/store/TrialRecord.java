package dev.cordon.store;

import dev.cordon.Finding;
import dev.cordon.registry.Figure;
import dev.cordon.sandbox.host.PlainText;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How a jar did in its trial on this machine, and the speeds that were measured here. */
public record TrialRecord(String digest, List<Finding> findings, List<Figure> figures) {
  /** The rule under which an optional codec that declined every stream is reported. */
  public static final String ABSENT = "cordon/absent";

  /** Returns why each such codec declined, by its name. */
  public Map<String, String> absentCodecs() {
    return findings.stream()
        .filter(finding -> finding.rule().equals(ABSENT))
        .collect(
            Collectors.toMap(
                finding -> finding.codec().orElse(""),
                finding -> finding.message() + ". Install its bundle again to repeat the trial",
                (first, unused) -> first));
  }

  public Optional<Finding> failure() {
    return findings.stream()
        .filter(finding -> finding.severity() == Finding.Severity.ERROR)
        .findFirst();
  }

  static TrialRecord of(StateFile.Row row) {
    return new TrialRecord(
        row.get("digest"),
        numbered(row, "finding").map(TrialRecord::finding).toList(),
        numbered(row, "figure").map(TrialRecord::figure).toList());
  }

  private static Stream<String[]> numbered(StateFile.Row row, String kind) {
    return Stream.iterate(0, index -> index + 1)
        .map(index -> row.get(kind + "." + index))
        .takeWhile(text -> !text.isEmpty())
        .map(text -> text.split("\t", -1));
  }

  private static Finding finding(String[] parts) {
    return new Finding(
        parts[0],
        Finding.Severity.valueOf(parts[1]),
        Optional.of(parts[2]).filter(codec -> !codec.isEmpty()),
        parts[3]);
  }

  private static Figure figure(String[] parts) {
    return new Figure(
        parts[0], parts[1], parts[2], Integer.parseInt(parts[3]), Integer.parseInt(parts[4]));
  }

  StateFile.Row toRow() {
    StateFile.Row row = StateFile.Row.of("digest", digest);
    for (int index = 0; index < findings.size(); index++) {
      Finding finding = findings.get(index);
      row.fields()
          .put(
              "finding." + index,
              joined(
                  finding.rule(),
                  finding.severity(),
                  finding.codec().orElse(""),
                  finding.message()));
    }
    for (int index = 0; index < figures.size(); index++) {
      Figure figure = figures.get(index);
      row.fields()
          .put(
              "figure." + index,
              joined(
                  figure.codec(), figure.type(), figure.limit(), figure.lower(), figure.upper()));
    }
    return row;
  }

  private static String joined(Object... parts) {
    return Stream.of(parts)
        .map(part -> PlainText.of(part.toString()))
        .collect(Collectors.joining("\t"));
  }
}
