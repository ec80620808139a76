package dev.cordon.itests.images;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import net.coobird.thumbnailator.Thumbnails;

/**
 * Makes a JPEG thumbnail in turns with Thumbnailator on plain ImageIO and with Cordon, and prints
 * the ratio of their times.
 */
public final class ThumbnailBenchmark {
  private static final int SIDE = 320;
  private static final int WARM_UP_ROUNDS = 10;
  private static final int ROUNDS = 21;

  private ThumbnailBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Path file = Path.of(arguments[0]);
    List<Double> ratios = new ArrayList<>();
    try (Cordon cordon = Cordon.start()) {
      for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
        long startNs = System.nanoTime();
        Thumbnails.of(file.toFile())
            .size(SIDE, SIDE)
            .outputFormat("jpg")
            .toOutputStream(OutputStream.nullOutputStream());
        long peerNs = System.nanoTime() - startNs;
        cordon
            .thumbnail(file)
            .size(SIDE)
            .writeTo(Destination.of("thumbnail.jpg", OutputStream.nullOutputStream()));
        long ourNs = System.nanoTime() - startNs - peerNs;
        if (round >= 0) {
          ratios.add((double) ourNs / peerNs);
          System.out.printf(
              Locale.ROOT, "thumbnailator %6.1f ms   cordon %6.1f ms%n", peerNs / 1e6, ourNs / 1e6);
        }
      }
    }
    Collections.sort(ratios);
    System.out.printf(
        Locale.ROOT,
        "median share of its time %.3f (%.3f to %.3f)%n",
        ratios.get(ROUNDS / 2),
        ratios.getFirst(),
        ratios.getLast());
  }
}
