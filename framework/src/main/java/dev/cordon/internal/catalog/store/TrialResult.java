package dev.cordon.internal.catalog.store;

import dev.cordon.Finding;
import dev.cordon.internal.catalog.registry.MeasuredRate;
import dev.cordon.sandbox.host.PlainText;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a bundle did in its trial on this machine, and the speeds that were measured here.
 *
 * @param key see {@link TrialRecords}
 */
public record TrialResult(String key, List<Finding> findings, List<MeasuredRate> measuredRates) {
  /** The rule under which an optional codec that declined every stream is reported. */
  public static final String ABSENT = "cordon/absent";

  /** The rule under which an error is reported that an earlier release let pass. */
  public static final String EXCUSED = "cordon/outdated";

  public boolean hasPassed() {
    return failure().isEmpty();
  }

  /** Returns this result for code that has passed before, and so keeps running. */
  public TrialResult excusedBy(TrialResult passed) {
    return new TrialResult(
        key,
        excused(findings),
        passed.measuredRates.isEmpty() ? measuredRates : passed.measuredRates);
  }

  /** Turns errors into warnings. */
  public static List<Finding> excused(List<Finding> findings) {
    return findings.stream()
        .map(
            finding ->
                finding.severity() == Finding.Severity.ERROR
                    ? new Finding(
                        EXCUSED,
                        Finding.Severity.WARNING,
                        finding.codec(),
                        "it keeps running, but would now be refused under "
                            + finding.rule()
                            + ": "
                            + finding.message())
                    : finding)
        .toList();
  }

  public List<Finding> excusedFindings() {
    return findings.stream().filter(finding -> finding.rule().equals(EXCUSED)).toList();
  }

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

  static TrialResult of(StateFile.Row row) {
    return new TrialResult(
        row.get("digest"),
        numbered(row, "finding").map(TrialResult::finding).toList(),
        numbered(row, "figure").map(TrialResult::measuredRate).toList());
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

  private static MeasuredRate measuredRate(String[] parts) {
    return new MeasuredRate(
        parts[0], parts[1], parts[2], Integer.parseInt(parts[3]), Integer.parseInt(parts[4]));
  }

  StateFile.Row toRow() {
    StateFile.Row row = StateFile.Row.of("digest", key);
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
    for (int index = 0; index < measuredRates.size(); index++) {
      MeasuredRate measuredRate = measuredRates.get(index);
      row.fields()
          .put(
              "figure." + index,
              joined(
                  measuredRate.codec(),
                  measuredRate.type(),
                  measuredRate.limit(),
                  measuredRate.lower(),
                  measuredRate.upper()));
    }
    return row;
  }

  private static String joined(Object... parts) {
    return Stream.of(parts)
        .map(part -> PlainText.of(part.toString()))
        .collect(Collectors.joining("\t"));
  }
}
