package dev.cordon.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Needs;
import dev.cordon.itests.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The inputs of the page of recipes, and a folder for each form of them to write in. */
final class RecipeFolders {
  private final Path root;
  private final Path inputs;

  RecipeFolders(Path root) throws IOException {
    this.root = root;
    this.inputs = Files.createDirectory(root.resolve("inputs"));
    Path cues =
        Files.writeString(root.resolve("cues.srt"), "1\n00:00:00,500 --> 00:00:01,500\nHello\n");
    Ffmpeg.run("-f lavfi -i testsrc2=s=320x180:r=25:d=2 -f lavfi -i sine=r=48000:d=2 {}", video());
    Ffmpeg.run(
        "-i {} -t 1 -s 160x90 {} -frames:v 1 -s 64x36 {}",
        video(),
        inputs.resolve("other.webm"),
        inputs.resolve("logo.png"));
    Ffmpeg.run(
        "-i {} -i {} -map 0 -map 0:a -map 1 -c copy {}",
        video(),
        cues,
        inputs.resolve("languages.mkv"));
  }

  Path video() {
    return inputs.resolve("in.mp4");
  }

  Path withInputs(String form) throws IOException {
    Path folder = Files.createDirectory(root.resolve(form));
    for (String name : namesIn(inputs)) {
      Files.copy(inputs.resolve(name), folder.resolve(name));
    }
    return folder;
  }

  private static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  /** Checks each output of a form against ffmpeg's of the same name, and returns those names. */
  List<String> compareWithFfmpeg(String form) throws IOException {
    List<String> names = new ArrayList<>(namesIn(root.resolve(form)));
    names.retainAll(namesIn(root.resolve("ffmpeg")));
    names.removeAll(namesIn(inputs));
    for (String name : names) {
      Path ours = root.resolve(form).resolve(name);
      Path theirs = root.resolve("ffmpeg").resolve(name);
      if (name.endsWith(".raw")) {
        assertThat(Files.size(ours)).as(name).isCloseTo(Files.size(theirs), withinPercentage(1));
      } else if (name.endsWith(".webp")) {
        assertThat(animationOf(ours)).as(name).isEqualTo(animationOf(theirs));
      } else {
        assertThat(tracksOf(ours)).as(name).isNotEmpty().isEqualTo(tracksOf(theirs));
        assertThat(secondsOf(ours)).as(name).isCloseTo(secondsOf(theirs), within(0.15));
      }
    }
    return names;
  }

  /** Debian's ffmpeg can't read an animated WebP. */
  private static List<String> animationOf(Path webp) {
    Needs.program("vipsheader", "libvips-tools");
    List<String> fields =
        Run.of("vipsheader", "-a", webp + "[n=-1]")
            .out()
            .lines()
            .filter(line -> line.matches("(width|height|n-pages|loop): .*"))
            .toList();
    assertThat(fields).hasSize(4);
    return fields;
  }

  private static List<String> tracksOf(Path file) {
    return probed("stream=codec_name,width,height", file)
        .lines()
        .map(line -> line.replaceAll(",+$", ""))
        .filter(line -> !line.isEmpty())
        .sorted()
        .toList();
  }

  /** A still image has none. */
  private static double secondsOf(Path file) {
    String seconds = probed("format=duration", file).strip();
    return seconds.equals("N/A") ? 0 : Double.parseDouble(seconds);
  }

  private static String probed(String entries, Path file) {
    return Run.of("ffprobe", "-v", "error", "-show_entries", entries, "-of", "csv=p=0", file).out();
  }
}
