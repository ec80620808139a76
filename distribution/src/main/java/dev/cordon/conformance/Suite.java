package dev.cordon.conformance;

import dev.cordon.Cordon;
import dev.cordon.MediaCodecInfo;
import dev.cordon.conformance.clauses.Clauses;
import dev.cordon.conformance.clauses.Requirement;
import dev.cordon.conformance.lab.Evidence;
import dev.cordon.conformance.lab.Lab;
import dev.cordon.conformance.lab.Measurements;
import dev.cordon.conformance.lab.WrongOutputException;
import dev.cordon.conformance.report.Outcome;
import dev.cordon.conformance.report.Report;
import dev.cordon.conformance.report.Row;
import dev.cordon.media.MediaException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The requirements that one run checks. */
public final class Suite {
  /** Told of the run as it goes. */
  public interface Listener {
    void starting(Requirement requirement, int index, int count);

    void finished(Row row);
  }

  private final Lab lab;
  private final Measurements measurements;
  private final List<Requirement> requirements;

  /**
   * Chooses the requirements.
   *
   * @param sections sections such as {@code 5.1} or clauses such as {@code 5.3.4/C-1-1}; none for
   *     all
   * @param only the one codec to test, if not all
   * @throws IllegalArgumentException if there is no such section
   */
  public Suite(Cordon cordon, List<String> sections, Optional<MediaCodecInfo> only) {
    lab = new Lab(cordon, only);
    measurements = new Measurements(lab);
    List<Requirement> all = Clauses.all(lab, measurements);
    for (String section : sections) {
      if (all.stream().noneMatch(requirement -> isIn(requirement, section))) {
        throw new IllegalArgumentException(
            "there is no section or clause '" + section + "'; --list shows them");
      }
    }
    requirements =
        all.stream()
            .filter(
                requirement ->
                    sections.isEmpty()
                        || sections.stream().anyMatch(section -> isIn(requirement, section)))
            .filter(requirement -> only.map(requirement.concerns()::test).orElse(true))
            .toList();
  }

  private static boolean isIn(Requirement requirement, String section) {
    return requirement.clause().matches(Pattern.quote(section) + "([./].*)?");
  }

  public List<Requirement> requirements() {
    return requirements;
  }

  public Report run(Listener listener) {
    Instant start = Instant.now();
    List<Row> rows = new ArrayList<>();
    for (Requirement requirement : requirements) {
      listener.starting(requirement, rows.size(), requirements.size());
      rows.add(check(requirement));
      listener.finished(rows.getLast());
    }
    return new Report(setting(start), rows, measurements.speeds(), measurements.traces());
  }

  private static Row check(Requirement requirement) {
    long startNs = System.nanoTime();
    Evidence evidence = new Evidence();
    try {
      requirement.check().accept(evidence);
    } catch (WrongOutputException | MediaException e) {
      evidence.note(Outcome.FAIL, "", String.valueOf(e.getMessage()));
    }
    if (evidence.toList().isEmpty()) {
      evidence.notApplicable("none of the codecs under test is of that kind");
    }
    return new Row(
        requirement.clause(),
        requirement.strength(),
        requirement.demand(),
        evidence.toList(),
        Duration.ofNanos(System.nanoTime() - startNs));
  }

  private Map<String, String> setting(Instant start) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Cordon", String.valueOf(Suite.class.getPackage().getImplementationVersion()));
    facts.put("Started", start.truncatedTo(ChronoUnit.SECONDS).toString());
    facts.put("Took", Duration.between(start, Instant.now()).toSeconds() + " s");
    facts.put(
        "Machine",
        Runtime.getRuntime().availableProcessors()
            + " processors, Linux "
            + System.getProperty("os.version"));
    facts.put(
        "Codecs",
        lab.only()
            .map(MediaCodecInfo::name)
            .orElseGet(() -> lab.codecs(unused -> true).size() + " available"));
    facts.put(
        "Vendor bundles",
        lab.codecs(codec -> !codec.isBuiltIn()).stream()
            .map(codec -> codec.bundleName() + " " + codec.bundleVersion())
            .distinct()
            .reduce((some, next) -> some + ", " + next)
            .orElse("none"));
    return facts;
  }
}
