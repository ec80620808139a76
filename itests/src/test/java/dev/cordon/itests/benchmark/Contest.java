package dev.cordon.itests.benchmark;

import dev.cordon.Cordon;
import dev.cordon.itests.support.Run;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Sets a job of Cordon's against the program that a user would run instead.
 *
 * @param bare a platform that leaves the system's libraries aside
 */
record Contest(Cordon cordon, Cordon bare, Report report) {
  private static final int WARM_UPS = 2;
  private static final Duration WARM_UP = Duration.ofSeconds(3);
  static final int ROUNDS = Integer.getInteger("rounds", 7);

  /** A program's command line, with {@code {}} for each file. */
  record Peer(String name, String line, List<Object> files) {
    static Peer of(String name, String line, Object... files) {
      return new Peer(name, line, List.of(files));
    }

    ProcessBuilder command() {
      return Run.command(Run.words(line, files.toArray()));
    }

    /** Returns the line as it is typed, with each file's name. */
    String shown() {
      Object[] names = files.stream().map(file -> Path.of(file.toString()).getFileName()).toArray();
      return Stream.of(Run.words(line, names))
          .map(String::valueOf)
          .collect(Collectors.joining(" "));
    }

    /**
     * Runs it. With {@code -benchmark}, ffmpeg reports its own time, which leaves its start aside.
     */
    double seconds() {
      return line.contains(" -benchmark ")
          ? Decoding.secondsOf(command())
          : Turns.timed(() -> Processes.succeeded(command())).getAsDouble();
    }
  }

  /** Times a job that no library of the system has a part in. */
  void run(String work, double target, DoubleSupplier ours, Peer peer) {
    report.contest(
        work, peer.name(), peer.shown(), Turns.take(WARM_UPS, ROUNDS, ours, peer::seconds), target);
  }

  /** Times a job that may be short. Like a service, Cordon has then done it for some seconds. */
  void runWarm(String work, double target, Runnable ours, Peer peer) {
    for (long endNs = System.nanoTime() + WARM_UP.toNanos(); System.nanoTime() < endNs; ) {
      ours.run();
    }
    report.contest(
        work,
        peer.name(),
        peer.shown(),
        Turns.take(1, ROUNDS, Turns.timed(ours), peer::seconds),
        target);
  }

  /** Times a job with the system's libraries, and without them. */
  void runBothWays(String work, double target, Function<Cordon, DoubleSupplier> ours, Peer peer) {
    report.contest(
        work,
        peer.name(),
        peer.shown(),
        Turns.take(WARM_UPS, ROUNDS, ours.apply(cordon), peer::seconds, ours.apply(bare)),
        target);
  }
}
