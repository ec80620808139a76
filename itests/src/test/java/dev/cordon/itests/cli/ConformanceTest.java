package dev.cordon.itests.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cordon.Cordon;
import dev.cordon.Settings;
import dev.cordon.conformance.report.HtmlPage;
import dev.cordon.conformance.report.JunitXml;
import dev.cordon.conformance.report.Observation;
import dev.cordon.conformance.report.Outcome;
import dev.cordon.conformance.report.RateTrace;
import dev.cordon.conformance.report.Report;
import dev.cordon.conformance.report.Row;
import dev.cordon.conformance.report.Speed;
import dev.cordon.conformance.report.Strength;
import dev.cordon.itests.support.Corpus;
import dev.cordon.itests.support.Homes;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.SigningKey;
import dev.cordon.itests.support.Slow;
import dev.cordon.itests.support.StandIn;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code -Dconformance=all} runs every row, which takes minutes. */
@Slow
class ConformanceTest {
  private static final String QUICK =
      "5.1.1 5.1.2 5.1.3/midi 5.1.4 5.1.5 5.1.7/C-1-1 5.1.8 5.1.9/C-3-1 5.1.10/C-1-1 5.2.1"
          + " 5.3.5/C-3-1 5.3.7/C-4-1 5.3.8";

  @TempDir Path folder;

  private static List<String> sections(String numbers) {
    return Stream.of(numbers.split(" ", -1)).map(number -> "--section=" + number).toList();
  }

  private static List<JsonNode> rows(Run run) throws IOException {
    return new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(run.out()).readAll();
  }

  private static List<String> clauses(Run run, String outcome) throws IOException {
    return rows(run).stream()
        .filter(row -> row.path("outcome").asText().equals(outcome))
        .map(row -> row.get("clause").asText())
        .toList();
  }

  private static long count(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().count();
  }

  @Test
  void thereIsOneRowForEachRequirementOfTheCdd() throws IOException {
    Path cdd = Corpus.shared("cdd");
    List<String> clauses = clauses(Run.cordon("conformance", "--list", "--json"), "");
    StringBuilder text = new StringBuilder();
    for (String file :
        List.of("5.1-media-codecs.md", "5.2-video-encoding.txt", "5.3-video-decoding.md")) {
      text.append('\n').append(Files.readString(cdd.resolve(file)).replace("\\.", "."));
    }
    List<String> unclaimed = new ArrayList<>(clauses);

    for (String part : text.toString().strip().split("\n\\s*(?=(#+ )?5(\\.\\d+)+\\. )", -1)) {
      String section = part.replaceFirst("(?s)^[# ]*(5(\\.\\d+)+).*", "$1");
      List<String> ours =
          clauses.stream()
              .filter(clause -> clause.startsWith(section + "/"))
              .map(clause -> clause.substring(section.length() + 1))
              .toList();
      unclaimed.removeIf(clause -> clause.startsWith(section + "/"));
      assertThat(ours)
          .as(section)
          .filteredOn(name -> name.matches("C-\\d+-\\d+"))
          .containsExactlyInAnyOrderElementsOf(
              Pattern.compile("\\[(C-\\d+-\\d+)]")
                  .matcher(part)
                  .results()
                  .map(match -> match.group(1))
                  .toList());
      Map<String, Long> unnumbered =
          Map.of(
              ".*SR.*", count("STRONGLY\\s+RECOMMENDED", part),
              // One bullet says SHOULD twice.
              ".*SHOULD.*", count("(?<!encoder )SHOULD|is RECOMMENDED", part),
              "SHALL", count("SHALL", part),
              "[a-z].*", part.contains("Format/Codec") ? count("<tr>", part) - 1 : 0);
      unnumbered.forEach(
          (form, count) ->
              assertThat(ours)
                  .as(section + " " + form)
                  .filteredOn(name -> name.matches(form))
                  .hasSize(count.intValue()));
    }
    assertThat(unclaimed).isEmpty();
    assertThat(clauses).doesNotHaveDuplicates();
  }

  @Test
  @Timeout(value = 15, unit = TimeUnit.MINUTES)
  void builtInCodecsFailOnlyForWhatThisMachineLacks() throws Exception {
    Path html = folder.resolve("report.html");
    Path junit = folder.resolve("report.xml");
    List<Object> arguments =
        new ArrayList<>(List.of("conformance", "--json", "--html", html, "--junit", junit));
    arguments.addAll("all".equals(System.getProperty("conformance")) ? List.of() : sections(QUICK));

    Run run = Run.cordon(arguments.toArray());

    assertThat(
            rows(run).stream()
                .flatMap(row -> row.get("evidence").valueStream())
                .filter(seen -> seen.get("outcome").asText().equals("fail"))
                .map(JsonNode::toString))
        .allMatch(failure -> failure.matches(".*(libfdk-aac|too slow|no encoder of video/hevc).*"));
    assertThat(clauses(run, "pass"))
        .as(run.err())
        .contains("5.1.2/C-1-3", "5.1.2/C-3-1", "5.1.7/C-1-1", "5.3.5/C-3-1");
    assertThat(clauses(run, "mirrored")).contains("5.1.2/C-3-2", "5.1.9/C-3-1", "5.3.7/C-4-1");
    assertThat(clauses(run, "not-applicable")).contains("5.3.8/C-1-2");
    org.w3c.dom.Document cases =
        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(junit.toFile());
    assertThat(cases.getElementsByTagName("testcase").getLength()).isEqualTo(rows(run).size());
    assertThat(cases.getElementsByTagName("failure").getLength())
        .isEqualTo(clauses(run, "fail").size());
    assertThat(html)
        .content()
        .contains("<polyline", "<rect", "id=\"5.2.1/C-1-1\"")
        .doesNotContain("<script", "src=", "http://", "https://");
  }

  @Test
  void missingBundleTurnsItsOwnRowsRed() throws IOException {
    String index = "META-INF/cordon/cordon-built-in.sha256";
    try (InputStream in = ClassLoader.getSystemResourceAsStream(index)) {
      Files.createDirectories(folder.resolve(index).getParent());
      Files.write(
          folder.resolve(index),
          new String(in.readAllBytes(), UTF_8)
              .lines()
              .filter(line -> !line.contains("bundle-opus"))
              .toList());
    }
    List<String> command =
        Product.java(
            Product.DISTRIBUTION.resolve("lib"), folder, dev.cordon.cli.CordonCommand.class);
    command.addAll(List.of("conformance", "--json"));
    command.addAll(sections("5.1.1 5.1.2/C-1-8 5.1.2/C-1-10 5.1.3/opus"));

    Run run = Run.of(command.toArray());

    assertThat(clauses(run, "fail")).containsExactly("5.1.1/C-1-3", "5.1.2/C-1-10", "5.1.3/opus");
    assertThat(clauses(run, "pass")).containsExactly("5.1.1/C-1-1", "5.1.1/C-1-2", "5.1.2/C-1-8");
    assertThat(clauses(run, "mirrored")).containsExactly("5.1.1/C-3-1");
    assertThat(run.status()).isEqualTo(1);
  }

  /**
   * The stand-in turns grey after the gate's short clips have ended, and lists no semi-planar
   * layout.
   */
  @Test
  void faultyBundleTurnsTheRowsThatItBreaksRed() throws IOException {
    Settings settings = Homes.trustingAcme(folder);
    try (Cordon cordon = Cordon.start(settings)) {
      assertThat(
              cordon
                  .bundles()
                  .install(SigningKey.of("acme").sign(StandIn.bundle("1.0.0", "grey-late"), folder))
                  .isAdmitted())
          .isTrue();
    }
    List<Object> arguments =
        new ArrayList<>(List.of("conformance", "--json", "--codec", StandIn.AVC));
    arguments.addAll(
        sections("5.1.7/C-1-3 5.1.7/C-1-3-SR 5.1.8 5.1.9/C-3-2 5.3/C-1-1 5.3.4/C-2-2"));
    ProcessBuilder command = Run.cordonCommand(arguments.toArray());
    command.environment().put("CORDON_HOME", settings.home().orElseThrow().toString());

    Run run = Run.of(command);

    assertThat(clauses(run, "fail")).containsExactly("5.1.7/C-1-3-SR", "5.3/C-1-1");
    assertThat(clauses(run, "pass")).containsExactly("5.1.7/C-1-3", "5.1.8/h264");
    assertThat(clauses(run, "mirrored")).containsExactly("5.1.9/C-3-2");
    assertThat(clauses(run, "not-applicable")).containsExactly("5.3.4/C-2-2");
    assertThat(run.out()).contains("is not the picture that was encoded");
  }

  @Test
  void unconfinedWorkersFailTheSecurityRows() throws IOException {
    ProcessBuilder command =
        Run.cordonCommand(
            "conformance", "--json", "--codec=c2.cordon.pcm.decoder", "--section=5.1.9");
    command.environment().put("CORDON_CONFINEMENT", "off");

    assertThat(clauses(Run.of(command), "fail")).contains("5.1.9/C-1-1", "5.1.9/C-3-2");
  }

  @Test
  void aCodecsWordsStayTextInBothReports() throws Exception {
    String words = "</li><script>\"&{}$1";
    Report report =
        new Report(
            Map.of("Vendor bundles", words),
            List.of(
                new Row(
                    "5.2/C-1-1",
                    Strength.MUST,
                    "A rule",
                    List.of(new Observation(Outcome.FAIL, "", words + "\0")),
                    Duration.ZERO)),
            List.of(new Speed(words, words, 30, 1)),
            List.of(new RateTrace(words, words, List.of(1.0), List.of(1.0))));

    assertThat(HtmlPage.of(report)).contains("&lt;script&gt;").doesNotContain("<script");
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(JunitXml.of(report).getBytes(UTF_8)))
                .getElementsByTagName("system-out")
                .item(0)
                .getTextContent())
        .isEqualTo("fail: " + words + "?\n");
  }

  @Test
  void unknownSectionIsWrongUsage() {
    Run run = Run.cordon("conformance", "--section", "5.1.");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--list shows them");
  }
}
