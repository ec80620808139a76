package dev.cordon.itests.benchmark;

import dev.cordon.Cordon;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** The entry point of {@code itests/benchmark}. */
public final class Benchmark {
  private Benchmark() {}

  public static void main(String[] arguments) throws IOException {
    Path peerFolder = Path.of(arguments[0]);
    Path file = Path.of(arguments[2]);
    try (Cordon cordon = Cordon.start()) {
      Decoders decoders = new Decoders(cordon, peerFolder);
      if (arguments[1].equals("tables")) {
        DecodingTables.report(decoders, file, Files.createDirectories(Path.of(arguments[3])));
      } else {
        compare(decoders, file, arguments.length > 3 ? Integer.parseInt(arguments[3]) : 15);
      }
    }
  }

  /**
   * Decodes one file in turns with ffmpeg and with Cordon, and prints the ratio of their speeds.
   */
  private static void compare(Decoders decoders, Path file, int rounds) {
    decoders.warmUp(file);
    double[] ratios = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      Decoders.Pass ours = decoders.cordon(file);
      double peerSeconds = decoders.ffmpeg(file, ours);
      ratios[round] = peerSeconds / ours.seconds();
      System.out.printf(
          Locale.ROOT,
          "ffmpeg %7.3f s   cordon %7.3f s   ratio %.3f%n",
          peerSeconds,
          ours.seconds(),
          ratios[round]);
    }
    Arrays.sort(ratios);
    System.out.printf(
        Locale.ROOT,
        "median ratio %.3f (%.3f to %.3f)%n",
        ratios[rounds / 2],
        ratios[0],
        ratios[rounds - 1]);
  }
}
