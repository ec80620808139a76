package dev.cordon.png;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;

/**
 * Cuts a picture's rows into bands, for several threads to work on. The cuts don't depend on the
 * threads, so neither does the file.
 *
 * @param rowBytes the size of a row, with the byte that names its filter
 */
record Bands(int height, long rowBytes, int threadCount) {
  private static final int BAND_BYTES = 2 << 20;

  /** Works on some rows. */
  interface Work<T> {
    T on(int top, int rowCount);
  }

  long sizeBytes() {
    return height * rowBytes;
  }

  /** Returns each band's result, from the top down. Even if it throws, no work is left running. */
  <T> List<T> map(Work<T> work) {
    int bandRows = (int) Math.ceilDiv(BAND_BYTES, rowBytes);
    if (height <= bandRows) {
      return List.of(work.on(0, height));
    }
    try (ExecutorService threads = Executors.newFixedThreadPool(threadCount)) {
      List<CompletableFuture<T>> results =
          IntStream.iterate(0, top -> top < height, top -> top + bandRows)
              .mapToObj(
                  top ->
                      CompletableFuture.supplyAsync(
                          () -> work.on(top, Math.min(bandRows, height - top)), threads))
              .toList();
      return results.stream().map(CompletableFuture::join).toList();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
  }
}
