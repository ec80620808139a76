package dev.cordon.itests.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** A program that has run to its end. */
public record Run(int status, String out, String err) {
  public static Run of(ProcessBuilder command) {
    try {
      Process process = command.start();
      process.getOutputStream().close();
      FutureTask<byte[]> err = new FutureTask<>(process.getErrorStream()::readAllBytes);
      Thread.ofVirtual().start(err);
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Run(process.waitFor(), out, new String(err.get(), UTF_8));
    } catch (IOException | InterruptedException | ExecutionException e) {
      throw new IllegalStateException(command.command().toString(), e);
    }
  }

  public static Run of(Object... words) {
    return of(command(words));
  }

  public static ProcessBuilder command(Object... words) {
    return new ProcessBuilder(Stream.of(words).map(String::valueOf).toList());
  }

  /** Splits a line at its spaces, and puts the next file in place of each {@code {}}. */
  public static Object[] words(String line, Object... files) {
    Iterator<Object> next = List.of(files).iterator();
    return Stream.of(line.split(" +", -1))
        .map(word -> word.equals("{}") ? next.next() : word)
        .toArray();
  }

  public static ProcessBuilder cordonCommand(Object... arguments) {
    return command(
        Stream.concat(Stream.of(Product.DISTRIBUTION.resolve("bin/cordon")), Stream.of(arguments))
            .toArray());
  }

  public static Run cordon(Object... arguments) {
    return of(cordonCommand(arguments));
  }
}
