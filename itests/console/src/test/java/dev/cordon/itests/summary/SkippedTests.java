package dev.cordon.itests.summary;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** Ends a build by saying which tests it skipped, why, and how to run them. */
public final class SkippedTests {
  private SkippedTests() {}

  /** Takes the checkout's folder, and the time at which the build began. */
  public static void main(String[] arguments) throws IOException {
    summary(Path.of(arguments[0]), Instant.parse(arguments[1])).forEach(System.out::println);
  }

  /** Reports from before the build are those of another run, and don't count. */
  static List<String> summary(Path checkout, Instant buildStart) throws IOException {
    int testCount = 0;
    List<String> reasons = new ArrayList<>();
    for (File file : reports(checkout.toFile()).toList()) {
      if (file.lastModified() >= buildStart.toEpochMilli()) {
        Document report = parse(file);
        testCount += report.getElementsByTagName("testcase").getLength();
        NodeList skipped = report.getElementsByTagName("skipped");
        IntStream.range(0, skipped.getLength())
            .forEach(index -> reasons.add(reason((Element) skipped.item(index))));
      }
    }
    List<String> lines = new ArrayList<>();
    lines.add("Tests: " + (testCount - reasons.size()) + " ran, " + reasons.size() + " skipped");
    reasons.stream()
        .collect(groupingBy(reason -> reason, TreeMap::new, counting()))
        .entrySet()
        .stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .map(group -> String.format(Locale.ROOT, "%5d  %s", group.getValue(), group.getKey()))
        .forEach(lines::add);
    return lines;
  }

  /** Returns Surefire's reports of every module in or under a folder. */
  private static Stream<File> reports(File folder) {
    if (folder.getName().equals("target")) {
      return children(new File(folder, "surefire-reports"))
          .filter(file -> file.getName().matches("TEST-.*\\.xml"));
    }
    return children(folder)
        .filter(child -> !child.getName().matches("src|\\..*"))
        .flatMap(SkippedTests::reports);
  }

  private static Stream<File> children(File folder) {
    return Stream.ofNullable(folder.listFiles()).flatMap(Stream::of);
  }

  private static Document parse(File report) throws IOException {
    try {
      return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(report);
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException(report + " is not a valid report", e);
    }
  }

  /** A disabled test has a message. A failed assumption has only a stack trace. */
  private static String reason(Element skipped) {
    String text =
        skipped.hasAttribute("message")
            ? skipped.getAttribute("message")
            : skipped.getTextContent();
    return text.lines()
        .findFirst()
        .orElse("for no stated reason")
        .replaceFirst("^([\\w.]+Exception: )?(Assumption failed: |.* ==> )?", "");
  }
}
