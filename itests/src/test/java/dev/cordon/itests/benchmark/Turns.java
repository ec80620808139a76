package dev.cordon.itests.benchmark;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The times of some contenders that did the same work in turns. The first is Cordon. */
final class Turns {
  private final double[][] seconds;
  private final double[] processorSeconds;

  private Turns(int contenders, int rounds) {
    seconds = new double[contenders][rounds];
    processorSeconds = new double[contenders];
  }

  /** Each contender does the work once, and returns how many seconds of that count. */
  static Turns take(int warmUps, int rounds, DoubleSupplier... contenders) {
    Turns turns = new Turns(contenders.length, rounds);
    for (int round = -warmUps; round < rounds; round++) {
      for (int place = 0; place < contenders.length; place++) {
        // Nobody always follows the same one.
        int index = round % 2 == 0 ? place : contenders.length - 1 - place;
        double before = Processes.processorSeconds();
        double seconds = contenders[index].getAsDouble();
        if (round >= 0) {
          turns.seconds[index][round] = seconds;
          turns.processorSeconds[index] += Processes.processorSeconds() - before;
        }
      }
    }
    return turns;
  }

  static DoubleSupplier timed(Runnable work) {
    return () -> {
      long startedNs = System.nanoTime();
      work.run();
      return (System.nanoTime() - startedNs) / 1e9;
    };
  }

  /** Returns the mean of some runs, for work too short to tell its processor time. */
  static DoubleSupplier repeated(int times, DoubleSupplier contender) {
    return () -> DoubleStream.generate(contender).limit(times).average().orElseThrow();
  }

  /** Returns Cordon's speed as a multiple of a peer's, in each round, in rising order. */
  List<Double> ratios(int peer) {
    return ratios(0, peer);
  }

  List<Double> ratios(int contender, int peer) {
    return IntStream.range(0, seconds[0].length)
        .mapToObj(round -> seconds[peer][round] / seconds[contender][round])
        .sorted()
        .toList();
  }

  int contenderCount() {
    return seconds.length;
  }

  /** Returns the turns of Cordon and one peer. */
  Turns against(int peer) {
    Turns pair = new Turns(2, 0);
    pair.seconds[0] = seconds[0];
    pair.seconds[1] = seconds[peer];
    pair.processorSeconds[0] = processorSeconds[0];
    pair.processorSeconds[1] = processorSeconds[peer];
    return pair;
  }

  /** Returns Cordon's processor time as a multiple of a peer's. */
  double processorRatio(int peer) {
    return processorSeconds[0] / processorSeconds[peer];
  }

  double medianSeconds(int contender) {
    return DoubleStream.of(seconds[contender]).sorted().toArray()[seconds[contender].length / 2];
  }
}
