package dev.cordon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.MediaCodecInfo;
import dev.cordon.conformance.Suite;
import dev.cordon.conformance.clauses.Requirement;
import dev.cordon.conformance.report.HtmlPage;
import dev.cordon.conformance.report.JunitXml;
import dev.cordon.conformance.report.Observation;
import dev.cordon.conformance.report.Outcome;
import dev.cordon.conformance.report.Report;
import dev.cordon.conformance.report.Row;
import dev.cordon.conformance.report.Strength;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code cordon conformance}. */
@Command(
    name = "conformance",
    description =
        "Holds the installed codecs against every media requirement of Android's Compatibility"
            + " Definition. It takes a few minutes, and measures speed, so keep the machine idle."
            + " The exit status is 1 if a MUST fails.",
    footer = {
      "  cordon conformance --html report.html",
      "  cordon conformance --section 5.1.2 --section 5.3.4/C-1-1",
      "  cordon conformance --codec c2.acme.avc.decoder --junit report.xml"
    })
final class ConformanceCommand extends Subcommand {
  private static final int SHOWN_OBSERVATIONS = 3;

  @Option(
      names = "--section",
      paramLabel = "N",
      description = "Only a section such as 5.2, or one clause. It can be repeated.")
  private List<String> sections = List.of();

  @Option(
      names = "--codec",
      paramLabel = "NAME",
      description = "Only one codec, on the requirements that it has a part in.")
  private @Nullable String codecName;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Write one page with all evidence and plots. It replaces FILE.")
  private @Nullable Path html;

  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Write JUnit XML. It replaces FILE.")
  private @Nullable Path junit;

  @Option(names = "--list", description = "List the requirements, and check none.")
  private boolean list;

  @Override
  public Integer call() {
    try (Cordon cordon = startCordon()) {
      Suite suite = choose(cordon);
      if (list) {
        console()
            .listing(
                suite.requirements(),
                rule -> fields(rule.clause(), rule.strength(), rule.demand()),
                List.of("CLAUSE", "STRENGTH", "REQUIREMENT"),
                rule -> List.of(rule.clause(), rule.strength().label(), rule.demand()));
        return CommandLine.ExitCode.OK;
      }
      // A file that can't be written should say so now, and not after minutes.
      Stream.of(html, junit)
          .filter(Objects::nonNull)
          .forEach(file -> write(file, Optional.empty()));
      Report report = run(suite);
      Optional.ofNullable(html).ifPresent(file -> write(file, Optional.of(HtmlPage.of(report))));
      Optional.ofNullable(junit).ifPresent(file -> write(file, Optional.of(JunitXml.of(report))));
      if (!console().quiet()) {
        TextLayout.wrap(report.summary()).forEach(System.err::println);
      }
      return report.brokenMusts() == 0 ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
    }
  }

  private Suite choose(Cordon cordon) {
    Optional<MediaCodecInfo> only =
        Optional.ofNullable(codecName)
            .map(
                name ->
                    cordon
                        .codecs()
                        .named(name)
                        .orElseThrow(
                            () ->
                                wrongUsage(
                                    "there is no codec '"
                                        + name
                                        + "'; 'cordon codecs' lists them")));
    only.flatMap(MediaCodecInfo::whyUnavailable)
        .ifPresent(
            why -> {
              throw MediaException.unsupported(codecName + ": it is unavailable: " + why);
            });
    try {
      Suite suite = new Suite(cordon, sections, only);
      if (suite.requirements().isEmpty()) {
        throw wrongUsage(codecName + " has no part in " + String.join(" or ", sections));
      }
      return suite;
    } catch (IllegalArgumentException e) {
      throw wrongUsage(String.valueOf(e.getMessage()));
    }
  }

  private Report run(Suite suite) {
    boolean showsProgress = console().showsProgress();
    return suite.run(
        new Suite.Listener() {
          @Override
          public void starting(Requirement requirement, int index, int count) {
            if (showsProgress) {
              System.err.print(
                  "[" + (index + 1) + " of " + count + "] " + requirement.clause() + " ...");
            }
          }

          @Override
          public void finished(Row row) {
            if (showsProgress) {
              System.err.print(ProgressBar.CLEAR_LINE);
            }
            console().result(fields(row), () -> lines(row));
          }
        });
  }

  private static List<String> lines(Row row) {
    List<Observation> deciding = row.deciding();
    int shown = row.outcome() == Outcome.FAIL ? SHOWN_OBSERVATIONS : 1;
    List<String> evidence =
        deciding.stream()
            .limit(shown)
            .map(String::valueOf)
            .collect(Collectors.toCollection(ArrayList::new));
    if (deciding.size() > shown) {
      evidence.add(evidence.removeLast() + " (and " + (deciding.size() - shown) + " more)");
    }
    String outcome = row.outcome() == Outcome.FAIL ? "FAIL" : row.outcome().label();
    List<String> lines =
        new ArrayList<>(
            TextLayout.wrapAfter("%-18s  %-14s  ".formatted(row.clause(), outcome), row.demand()));
    evidence.forEach(seen -> lines.addAll(TextLayout.wrap("    " + seen)));
    return lines;
  }

  private static Map<String, Object> fields(String clause, Strength strength, String demand) {
    Map<String, Object> fields = new LinkedHashMap<>(Map.of("clause", clause));
    fields.put("strength", strength.label());
    fields.put("requirement", demand);
    return fields;
  }

  private static Map<String, Object> fields(Row row) {
    Map<String, Object> fields = fields(row.clause(), row.strength(), row.demand());
    fields.put("outcome", row.outcome().label());
    fields.put(
        "evidence",
        row.evidence().stream()
            .map(
                seen -> {
                  Map<String, Object> one =
                      new TreeMap<>(
                          Map.of("outcome", seen.outcome().label(), "message", seen.text()));
                  if (!seen.codec().isEmpty()) {
                    one.put("codec", seen.codec());
                  }
                  return one;
                })
            .toList());
    return fields;
  }

  /** With no text, this only tries whether the file could be written. */
  private static void write(Path file, Optional<String> text) {
    try (Destination.Draft draft = Destination.replacing(file).open()) {
      if (text.isPresent()) {
        Channels.newOutputStream(draft.channel()).write(text.get().getBytes(UTF_8));
        draft.commit();
      }
    } catch (IOException e) {
      throw MediaException.io(file.toString(), e);
    }
  }
}
