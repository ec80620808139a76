package dev.cordon.dropin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cordon.dropin.Programs.Question;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs one program, which also calls Thumbnailator, POI and PDFBox, with the drop-in and without
 * it. The differences that it lets pass are those that the manual lists.
 */
@Slow
@Timeout(300)
class SameAsTheJdkTest {
  private static final Path CORPUS = Path.of("../../../shared/corpus");

  /** The PNG writer uses constants of its reader, so another class tells that a PNG was read. */
  private static final Pattern PARSER =
      Pattern.compile(
          "/((JPEG|GIF|W?BMP|TIFF)ImageReader|PNGImageDataEnumeration|StandardFileFormat)'");

  @TempDir Path scratch;

  private List<Path> fixtures() throws IOException {
    Path folder = Files.createDirectory(scratch.resolve("files"));
    Fixtures.writeAll(folder);
    return filesOf(folder);
  }

  private static List<Path> filesOf(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(
              file -> file.toString().matches(".*\\.(jpe?g|png|gif|w?bmp|tiff?|wav|au|aiff?)"))
          .sorted()
          .toList();
    }
  }

  /** Returns the names of the files that only the drop-in reads. */
  private Set<String> compare(List<Path> files) throws IOException, InterruptedException {
    Path classes = scratch.resolve("classes.log");
    Map<Question, String> jdk = Programs.withoutTheDropIn(scratch, files);
    Map<Question, String> ours =
        Programs.withTheDropIn(scratch, files, "-Xlog:class+init:file=" + classes);
    Set<String> gained = new TreeSet<>();
    for (Path file : files) {
      Question read = new Question(file, "read");
      if (jdk.get(read).startsWith("throws") && !ours.get(read).startsWith("throws")) {
        gained.add(read.name());
      }
    }
    assertThat(
            jdk.keySet().stream()
                .filter(question -> !gained.contains(question.name()) && !mayDiffer(question, jdk))
                .filter(
                    question ->
                        !comparable(jdk.get(question)).equals(comparable(ours.get(question))))
                .map(question -> question + "\n" + jdk.get(question) + "\n" + ours.get(question))
                .limit(10))
        .isEmpty();
    List<String> initialized =
        Files.readAllLines(classes).stream().filter(line -> line.contains("Initializing")).toList();
    assertThat(initialized).anyMatch(line -> line.contains("dev/cordon/dropin/JdkFormatReader"));
    assertThat(initialized.stream().filter(PARSER.asPredicate()))
        .as("the JDK's parsers that ran in the host")
        .isEmpty();
    return gained;
  }

  private static boolean mayDiffer(Question question, Map<Question, String> jdk) {
    boolean damaged = jdk.get(new Question(question.file(), "read")).startsWith("throws");
    return switch (question.topic()) {
      // The JDK discards the start of the stream, so that POI's second try fails.
      case "POI image" -> damaged;
      // The BMP writer takes the compression only from its own class of metadata.
      // And the JDK refuses its own tree of a JPEG that has a negative count of components.
      case "rewritten" -> question.name().matches(".*(\\.bmp|negative-component-count\\.jpg)");
      default -> false;
    };
  }

  /** Since Java 25, the JDK repeats the date of a JPEG's EXIF data in the standard tree. */
  private static String comparable(String answer) {
    return String.valueOf(answer).contains("javax_imageio_jpeg")
        ? answer.replaceAll("<Document null null<ImageCreationTime[^<>]*>>", "")
        : String.valueOf(answer);
  }

  @Test
  void programSeesTheSameOfEachKindOfFile() throws IOException, InterruptedException {
    List<Path> files = fixtures();
    assertThat(files).hasSizeGreaterThan(90);
    assertThat(compare(files)).isEmpty();
  }

  @Test
  void programSeesTheSameOfTheCorpus() throws IOException, InterruptedException {
    assumeTrue(
        Files.isDirectory(CORPUS), "without the corpus: put it in ../shared, beside the checkout");
    assertThat(compare(filesOf(CORPUS))).contains("pal8os2v2.bmp", "sample_rf64.wav");
  }

  @Test
  void formatsThatAreNotAcceptedAreRefusedAlsoInsideOthers()
      throws IOException, InterruptedException {
    Set<String> accepted = Set.of("grey.png", "lzw.tiff", "pcm24.wav");
    Set<String> refused = Set.of("bgr.jpeg", "jpeg.tiff", "moving.gif", "mulaw.wav", "pcm16.au");
    List<Path> files =
        fixtures().stream()
            .filter(file -> Stream.of(accepted, refused).anyMatch(set -> set.contains(name(file))))
            .toList();
    Map<Question, String> answers =
        Programs.withTheDropIn(scratch, files, "-Dcordon.accepted-formats=png,tiff,wav,audio/raw");
    assertThat(files)
        .hasSize(8)
        .allSatisfy(
            file ->
                assertThat(answers.get(new Question(file, "read")))
                    .as(name(file))
                    .matches(
                        accepted.contains(name(file))
                            ? "\\[.*"
                            : "throws (java.io.|javax.imageio.I)IOException"));
  }

  @Test
  void imageOverTheLimitIsRefusedButItsPartsAreNot() throws IOException, InterruptedException {
    Path file = fixtures().stream().filter(any -> name(any).equals("bgr.png")).toList().getFirst();
    Map<Question, String> answers =
        Programs.withTheDropIn(scratch, List.of(file), "-Dcordon.max-image-pixels=1000");
    assertThat(answers.get(new Question(file, "read"))).endsWith("IIOException");
    assertThat(answers.get(new Question(file, "size"))).startsWith("[45, 34,");
    assertThat(answers.get(new Question(file, "region"))).contains("width=12,height=10");
  }

  private static String name(Path file) {
    return file.getFileName().toString();
  }
}
