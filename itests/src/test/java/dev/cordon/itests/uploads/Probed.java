package dev.cordon.itests.uploads;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Run;
import java.nio.file.Path;
import java.util.List;

/** What the system's ffprobe lists of any track. */
final class Probed {
  private Probed() {}

  /** Returns a line for each stream or packet, with the values between commas. */
  static List<String> lines(Path file, String options) {
    Ffmpeg.assumeInstalled();
    Run run = Run.of(Run.words("ffprobe -v error -of csv=p=0 " + options + " {}", file));
    assertThat(run.status()).as(run.err()).isZero();
    return run.out().lines().filter(line -> !line.isEmpty()).toList();
  }
}
