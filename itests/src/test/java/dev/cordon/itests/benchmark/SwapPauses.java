package dev.cordon.itests.benchmark;

import dev.cordon.Cordon;
import dev.cordon.itests.support.Homes;
import dev.cordon.itests.vendor.SwapStorm;
import java.nio.file.Files;
import java.nio.file.Path;

/** Measures how long a player waits for a frame while its stream is swapped. */
final class SwapPauses {
  private static final int SWAPS = 20;

  private SwapPauses() {}

  static String measure(Path folder) {
    try (Cordon cordon = Cordon.start(Homes.trustingAcme(Path.of("target")))) {
      return new SwapStorm(cordon, Files.createTempDirectory(folder, "swaps")).run(SWAPS) + ".";
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }
}
