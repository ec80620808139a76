package dev.cordon.kit;

import dev.cordon.Cordon;
import dev.cordon.MediaCodec;
import dev.cordon.MediaCodecInfo;
import dev.cordon.Sandbox;
import dev.cordon.media.MediaException;
import java.util.List;

/** What {@code CodecComponent} demands of one codec and type. A clause that is broken throws. */
abstract sealed class Contract permits DecoderContract, EncoderContract {
  final Cordon cordon;
  final MediaCodecInfo codec;
  final String type;

  Contract(Cordon cordon, MediaCodecInfo codec, String type) {
    this.cordon = cordon;
    this.codec = codec;
    this.type = type;
  }

  /** One instance of the codec, with its input. */
  interface Run {
    /** Gives it the first half of the stream, and drops what comes out. */
    void half();

    /** Gives it the whole stream, drains it, and returns what must be the same each time. */
    List<OutputSummary> whole();

    MediaCodec<?, ?> codec();
  }

  abstract Run open(Sandbox sandbox);

  /** After a drain, nothing is held back. */
  abstract void drain();

  /** A new format is followed or refused, and never misread. */
  abstract void formatChange();

  /** After a flush, nothing of the earlier input shows. */
  final void flush() {
    try (Sandbox sandbox = cordon.openSandbox()) {
      List<OutputSummary> fresh = open(sandbox).whole();
      Run run = open(sandbox);
      run.half();
      run.codec().flush();
      demandSame(fresh, run.whole(), "after a flush");
    }
  }

  /** An instance serves a second stream, and shares no state with another. */
  final void reuse() {
    try (Sandbox sandbox = cordon.openSandbox()) {
      Run first = open(sandbox);
      List<OutputSummary> fresh = first.whole();
      first.codec().flush();
      open(sandbox).half();
      demandSame(fresh, first.whole(), "after a drain and a flush, beside another instance");
      first.codec().close();
      demandSame(fresh, open(sandbox).whole(), "in a later instance");
    }
  }

  /**
   * Closed in mid-stream, it keeps no frame. A worker in which one is kept serves no further job.
   */
  final void close() {
    List<Long> workers;
    try (Sandbox sandbox = cordon.openSandbox()) {
      open(sandbox).half();
      workers = sandbox.workerPids();
    }
    try (Sandbox sandbox = cordon.openSandbox()) {
      open(sandbox).half();
      demand(
          sandbox.workerPids().equals(workers),
          "its worker was unfit for another job; close() must return promptly, and release every"
              + " frame and block");
    }
  }

  private static void demandSame(
      List<OutputSummary> fresh, List<OutputSummary> later, String when) {
    demand(!fresh.isEmpty(), "it gave nothing");
    demand(
        later.size() == fresh.size(),
        when + ", it gave " + later.size() + " items, and a fresh one gives " + fresh.size());
    for (int at = 0; at < fresh.size(); at++) {
      demand(
          later.get(at).equals(fresh.get(at)),
          when
              + ", item "
              + at
              + " is "
              + later.get(at)
              + ", and a fresh one's is "
              + fresh.get(at));
    }
  }

  /** Runs a change of format, which the codec may refuse as unsupported. */
  static void unlessRefused(Runnable change) {
    try {
      change.run();
    } catch (MediaException e) {
      if (e.kind() != MediaException.Kind.UNSUPPORTED) {
        throw e;
      }
    }
  }

  static long lengthUs(List<OutputSummary> items) {
    return items.stream().mapToLong(OutputSummary::durationUs).sum();
  }

  static void demand(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }
}
