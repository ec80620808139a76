package dev.cordon.internal.job.track;

import dev.cordon.internal.job.plan.TimeWindow;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;

/** Gives each input its turn: its part of the job's window, and its place in the output. */
final class InputSequence {
  private final Queue<TranscodeInput> waiting;
  private final List<OutputTrack> outputs;

  /** What is left of the window, from the start of the next input. */
  private TimeWindow window;

  private long offsetUs;

  /** The window lies on the timeline of all the inputs together. */
  InputSequence(List<TranscodeInput> inputs, TimeWindow window, List<OutputTrack> outputs) {
    this.waiting = new ArrayDeque<>(inputs);
    this.window = window;
    this.outputs = outputs;
  }

  /** Opens the next input that reaches into the window, or else the last. */
  TranscodeRun next() {
    TranscodeInput input = waiting.remove();
    while (!waiting.isEmpty() && input.durationUs().orElse(Long.MAX_VALUE) <= window.startUs()) {
      pass(input.durationUs().orElseThrow());
      input.close();
      input = waiting.remove();
    }
    return new TranscodeRun(input, window, offsetUs, outputs);
  }

  /** Brings all tracks to the end of an input's turn, and returns whether another follows. */
  boolean advancePast(TranscodeRun run) {
    long lengthUs = run.lengthUs();
    offsetUs += lengthUs;
    outputs.forEach(output -> output.padTo(offsetUs));
    long readUs = Math.max(0, run.readUntilUs());
    boolean reachedEnd = readUs >= window.endUs();
    pass(lengthUs > 0 ? window.startUs() + lengthUs : readUs);
    return !reachedEnd && window.endUs() > 0 && !waiting.isEmpty();
  }

  private void pass(long lengthUs) {
    window =
        new TimeWindow(
            Math.max(0, window.startUs() - lengthUs),
            window.endUs() == Long.MAX_VALUE ? Long.MAX_VALUE : window.endUs() - lengthUs);
  }
}
