package dev.cordon.itests.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.itests.support.Processor;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Runs the peers' programs, and reads what processes use. */
final class Processes {
  private static final Path PEERS = Path.of("target/peer").toAbsolutePath();
  private static final Path ENGINE = PEERS.resolve(Processor.FFMPEG_FOLDER);
  private static final long SAMPLE_NS = 25_000_000;
  private static final double TICKS_PER_SECOND = 100;

  /** What a program printed, and the most memory that it and its workers held together. */
  record Footprint(String out, long peakMib) {}

  private Processes() {}

  /** Returns a command for the ffmpeg of Cordon's own engine. */
  static ProcessBuilder ffmpeg(String line, Object... files) {
    Path program = ENGINE.resolve("ffmpeg");
    program.toFile().setExecutable(true);
    ProcessBuilder command =
        Run.command(
            Run.words(
                "{} -nostdin -hide_banner -y " + line,
                Stream.concat(Stream.of(program), Stream.of(files)).toArray()));
    command.environment().put("LD_LIBRARY_PATH", ENGINE.toString());
    return command;
  }

  /** Returns a command for {@link PeerProgram}, with the flags that start a JVM fastest. */
  static ProcessBuilder peer(List<String> options, Object... arguments) {
    List<Object> words =
        new ArrayList<>(
            List.of(
                System.getProperty("java.home") + "/bin/java",
                "--enable-native-access=ALL-UNNAMED",
                "-XX:+UseSerialGC"));
    words.addAll(options);
    words.addAll(
        List.of("-cp", Product.TEST_CLASSES + ":" + PEERS + "/*", PeerProgram.class.getName()));
    words.addAll(List.of(arguments));
    return Run.command(words.toArray());
  }

  static Run succeeded(ProcessBuilder command) {
    Run run = Run.of(command);
    if (run.status() != 0) {
      throw new IllegalStateException(command.command() + " failed: " + run.err());
    }
    return run;
  }

  /** Runs a program while its proportional set size is sampled, which counts shared pages once. */
  static Footprint footprint(ProcessBuilder command) {
    try {
      Process process = command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
      long peakKib = 0;
      while (process.isAlive()) {
        peakKib =
            Math.max(
                peakKib,
                family(process.toHandle())
                    .mapToLong(member -> kibibytes(member.pid(), "smaps_rollup", "Pss"))
                    .sum());
        LockSupport.parkNanos(SAMPLE_NS);
      }
      if (process.exitValue() != 0) {
        throw new IllegalStateException(command.command() + " failed");
      }
      return new Footprint(
          new String(process.getInputStream().readAllBytes(), UTF_8), peakKib >> 10);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static long kibibytes(long pid, String file, String field) {
    return read(pid, file)
        .lines()
        .filter(line -> line.startsWith(field + ":"))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
        .sum();
  }

  /** Returns the processor time of this JVM, its workers, and all programs that it has run. */
  static double processorSeconds() {
    return family(ProcessHandle.current())
            .map(member -> read(member.pid(), "stat"))
            .flatMap(
                stat ->
                    Stream.of(stat.substring(stat.lastIndexOf(')') + 1).split(" ", -1))
                        .skip(12)
                        .limit(4))
            .mapToLong(Long::parseLong)
            .sum()
        / TICKS_PER_SECOND;
  }

  private static Stream<ProcessHandle> family(ProcessHandle root) {
    return Stream.concat(Stream.of(root), root.descendants());
  }

  private static String read(long pid, String file) {
    try {
      return Files.readString(Path.of("/proc/" + pid, file), ISO_8859_1);
    } catch (IOException gone) {
      return "";
    }
  }
}
