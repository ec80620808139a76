package dev.cordon.itests.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cordon.Cordon;
import dev.cordon.Settings;
import dev.cordon.Transcode;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Loopback;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's snippets as they stand, but for the pages that have tests of their own. */
class ManualTest {
  private static final Set<String> TESTED_ELSEWHERE =
      Set.of(
          "bundles.md",
          "writing-bundles.md",
          "extras.md",
          "tutorial.md",
          "recipes.md",
          "spark.md",
          "spring.md");
  private static final Path CLIPS =
      Product.ROOT.resolve("distribution/src/main/resources/dev/cordon/conformance/lab/clips");
  private static final double[] ORANGE = {255, 128, 0};
  private static final double[] BLUE = {0, 64, 160};

  @TempDir Path folder;

  private static Map<Path, String> pages() throws IOException {
    Map<Path, String> pages = new TreeMap<>();
    try (Stream<Path> files = Files.list(Product.ROOT.resolve("docs"))) {
      for (Path page :
          Stream.concat(
                  Stream.of(Product.ROOT.resolve("README.md")),
                  files.filter(file -> file.toString().endsWith(".md")))
              .toList()) {
        pages.put(page, Files.readString(page));
      }
    }
    return pages;
  }

  private static List<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static List<String> blocks(String language, String page) {
    return found("(?s)```" + language + "\n(.*?)```", page);
  }

  private static List<String> blocks(String language) throws IOException {
    List<String> blocks =
        pages().entrySet().stream()
            .filter(page -> !TESTED_ELSEWHERE.contains(page.getKey().getFileName().toString()))
            .flatMap(page -> blocks(language, page.getValue()).stream())
            .toList();
    assertThat(blocks).isNotEmpty();
    return blocks;
  }

  private Run run(String script) {
    return run(script, folder);
  }

  private static Run run(String script, Path folder) {
    ProcessBuilder shell = Run.command("bash", "-euxc", script).directory(folder.toFile());
    shell
        .environment()
        .put(
            "PATH",
            System.getProperty("java.home")
                + "/bin:"
                + Product.DISTRIBUTION.resolve("bin")
                + ":"
                + System.getenv("PATH"));
    Run run = Run.of(shell);
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  /** The README's second command is the one that runs this test. */
  @Slow
  @Test
  void shellSnippetsRun() throws IOException {
    Files.createSymbolicLink(folder.resolve("distribution"), Product.ROOT.resolve("distribution"));
    Files.createSymbolicLink(folder.resolve("cordon"), Product.DISTRIBUTION.resolve("bin/cordon"));
    Files.createDirectory(folder.resolve("photos"));
    for (String copy :
        List.of(
            "flac.flac album.flac",
            "pcm.wav talk.wav",
            "aac.m4a news.m4a",
            "type-0.mid song.mid",
            "quarters.heic IMG_0042.heic",
            "quarters.png logo.png",
            "quarters.png photos/a.png")) {
      String[] names = copy.split(" ", 2);
      Files.copy(CLIPS.resolve(names[0]), folder.resolve(names[1]));
    }
    String song = Files.readString(CLIPS.resolve("dls-2.mxmf"), ISO_8859_1);
    Files.writeString(
        folder.resolve("piano.dls"), song.substring(song.indexOf("RIFF")), ISO_8859_1);
    try (Cordon cordon = Cordon.start()) {
      cordon
          .transcode(Product.SAMPLE, folder.resolve("film.mkv"))
          .videoCodec(Transcode.COPY)
          .audioCodec(Transcode.COPY)
          .run();
    }

    run(String.join("", blocks("sh")).replaceAll("(?m)^\\./mvnw verify.*", ""));

    assertThat(
            Stream.of("out.webm", "small.mp4", "song.flac", "thumbnails/a.jpg", "report.html")
                .map(folder::resolve))
        .allSatisfy(file -> assertThat(file).isNotEmptyFile());
  }

  @Slow
  @Test
  void javaSnippetsRun() throws IOException {
    Files.copy(Product.SAMPLE, folder.resolve("video"));
    Files.copy(CLIPS.resolve("quarters.heic"), folder.resolve("image"));
    runJava(
        blocks("java").stream()
            .map(
                block ->
                    "Path upload = Path.of(\""
                        + (block.contains("readImages") ? "image" : "video")
                        + "\");\n"
                        + block),
        folder);
    assertThat(Stream.of("out.webm", "preview.mp4", "sound.m4a").map(folder::resolve))
        .allSatisfy(file -> assertThat(file).isNotEmptyFile());
  }

  private static void runJava(Stream<String> blocks, Path folder) throws IOException {
    Files.writeString(
        folder.resolve("Snippets.java"),
        """
        import dev.cordon.*;
        import dev.cordon.console.*;
        import dev.cordon.media.*;
        import java.awt.image.BufferedImage;
        import java.nio.file.Path;
        import java.time.Duration;
        import java.util.*;
        import org.osgi.framework.*;
        import org.osgi.util.tracker.*;
        public class Snippets {
        static final Cordon cordon = Cordon.start();
        static void analyse(Plane plane, long timeUs) { plane.rowBuffer(0); }
        public static void main(String[] args) throws Exception {
        """
            + blocks.map(block -> "{" + block + "}\n").collect(Collectors.joining())
            + "cordon.close(); }}");
    run(
        "java --source 21 --enable-native-access=ALL-UNNAMED -cp '"
            + Product.DISTRIBUTION
            + "/lib/*' Snippets.java",
        folder);
  }

  @Slow
  @Test
  void recipesWriteWhatTheirFfmpegLinesWrite() throws IOException {
    String page = Files.readString(Product.ROOT.resolve("docs/recipes.md"));
    List<String> lines = String.join("", blocks("sh", page)).replace("\\\n", "").lines().toList();
    RecipeFolders folders = new RecipeFolders(folder);

    try (Loopback server = Loopback.servingFile(folders.video())) {
      URI url = server.address().resolve("in.mp4");
      Map<Boolean, String> isCordon =
          lines.stream()
              .collect(
                  Collectors.partitioningBy(
                      line -> line.startsWith("cordon "),
                      Collectors.joining("\n", "URL=" + url + "\n", "")));
      run(isCordon.get(true), folders.withInputs("command"));
      run(isCordon.get(false), folders.withInputs("ffmpeg"));
      String variables =
          "Path in = Path.of(\"in.mp4\"); var url = java.net.URI.create(\"" + url + "\");\n";
      runJava(blocks("java", page).stream().map(variables::concat), folders.withInputs("java"));
    }

    assertThat(folders.compareWithFfmpeg("command")).hasSize(17);
    assertThat(folders.compareWithFfmpeg("java")).hasSize(17);
  }

  @Slow
  @Test
  void tutorialEncodesWhatItDraws() throws IOException {
    String page = Files.readString(Product.ROOT.resolve("docs/tutorial.md"));
    List<String> commands = blocks("sh", page);
    assertThat(commands).hasSize(2);
    Files.createSymbolicLink(folder.resolve("distribution"), Product.ROOT.resolve("distribution"));
    Files.writeString(folder.resolve("Ball.java"), String.join("", blocks("java", page)));

    run(commands.get(0));

    assertThat(folder.resolve("ball.mp4")).isNotEmptyFile();
    Ffmpeg.assumeInstalled();
    assertThat(blocks("text", page)).containsExactly(run(commands.get(1)).out());
    assertThat(colourAt(50, 400, 180)).as("the ball").containsExactly(ORANGE, within(8.0));
    assertThat(colourAt(50, 50, 180)).as("where it began").containsExactly(BLUE, within(8.0));
  }

  /** Returns the red, green and blue of one pixel of the tutorial's video, as ffmpeg sees it. */
  private double[] colourAt(int frame, int x, int y) throws IOException {
    Path pixel = folder.resolve("pixel.rgb");
    Ffmpeg.run(
        "-i {} -vf trim=start_frame="
            + frame
            + ",format=rgb24,crop=1:1:"
            + x
            + ":"
            + y
            + " -frames 1 -f rawvideo {}",
        folder.resolve("ball.mp4"),
        pixel);
    return Files.readString(pixel, ISO_8859_1).chars().asDoubleStream().toArray();
  }

  @Test
  void dependencyIsTheOneThatIsBuilt() throws IOException {
    assertThat(Product.ROOT.resolve("distribution/embedded/pom.xml"))
        .content()
        .contains(found("(<\\w+>[^<\\s]+</\\w+>)", String.join("", blocks("xml"))));
  }

  @Test
  void everySettingIsListed() throws IOException {
    assertThat(String.join("", pages().values()))
        .contains(Settings.NAMES.stream().map(name -> "| `" + name + "` |").toList());
  }

  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    Map<Path, String> pages = pages();
    pages.forEach(
        (page, text) ->
            assertThat(found("(?:]\\(|src=\")(?!https?:)([^)\"]+)", text))
                .as(page.toString())
                .allSatisfy(
                    link -> {
                      String[] parts = link.split("#", 2);
                      Path target =
                          parts[0].isEmpty() ? page : page.resolveSibling(parts[0]).normalize();
                      assertThat(target).exists();
                      if (parts.length == 2) {
                        assertThat(found("(?m)^#+ (.*)", pages.get(target)))
                            .map(
                                heading ->
                                    heading
                                        .toLowerCase(Locale.ROOT)
                                        .replaceAll("[^\\w -]", "")
                                        .replace(' ', '-'))
                            .contains(parts[1]);
                      }
                    }));
  }

  @Test
  void completionScriptOffersCommandsAndOptions() {
    run(
        """
        set +eu
        source <(cordon completion)
        offers() { COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE="$*"; _complete_cordon 2>/dev/null; echo "${COMPREPLY[*]}"; }
        [ "$(offers cordon transc)" = transcode ] && [ "$(offers cordon conformance --ht)" = --html ]
        """);
  }

  @Test
  void anotherSystemIsToldWhatItNeeds() throws IOException {
    Files.writeString(folder.resolve("uname"), "#!/bin/sh\necho Darwin arm64\n");
    assertThat(folder.resolve("uname").toFile().setExecutable(true)).isTrue();
    ProcessBuilder command = Run.cordonCommand("probe", Product.SAMPLE);
    command.environment().merge("PATH", folder.toString(), (path, own) -> own + ":" + path);

    Run run = Run.of(command);

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("x86-64", "this is Darwin arm64", "docker build");
  }
}
