package dev.cordon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.cordon.Cordon;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/**
 * {@code cordon prepare}. The launcher has the JVM note what this uses, and makes the command's own
 * start cache of that.
 */
@Command(
    name = "prepare",
    description =
        "Makes the caches from which commands and workers start faster. It happens by itself after"
            + " the first command; run it when you build an image.",
    footer = "  cordon prepare")
final class PrepareCommand extends Subcommand {
  @Override
  public Integer call() {
    try (Cordon cordon = startCordon()) {
      cordon.prepare();
    }
    try {
      rehearse(Files.createTempDirectory("cordon-prepare"));
    } catch (IOException e) {
      throw new MediaException(
          MediaException.Kind.IO,
          MediaException.io(System.getProperty("java.io.tmpdir"), e).getMessage()
              + ". The command needs a temporary folder; mount a writable one there",
          e);
    }
    console().summary(Map.of("prepared", true), "Prepared.");
    return CommandLine.ExitCode.OK;
  }

  private static void rehearse(Path folder) throws IOException {
    PrintStream out = System.out;
    PrintStream err = System.err;
    String clip = folder.resolve("clip.mp4").toString();
    try (InputStream in = requireNonNull(PrepareCommand.class.getResourceAsStream("clip.mp4"));
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8)) {
      Files.copy(in, Path.of(clip));
      System.setOut(nowhere);
      System.setErr(nowhere);
      CordonCommand.run("thumbnail", clip, "--output", clip + ".jpg");
      CordonCommand.run("probe", clip);
      CordonCommand.run("decode", "--json", "--md5", clip);
      CordonCommand.run("transcode", clip, clip + ".webm", "--duration", "0.3", "--size", "64x64");
    } finally {
      System.setOut(out);
      System.setErr(err);
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }
}
