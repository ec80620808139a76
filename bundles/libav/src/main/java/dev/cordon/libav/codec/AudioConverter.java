package dev.cordon.libav.codec;

import dev.cordon.libav.mapping.EngineKeys;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.BlockPool;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Work;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.WorkContext;
import java.lang.foreign.Arena;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Resamples and remixes sound, and keeps it with its timestamps across gaps and overlaps. */
final class AudioConverter implements CodecComponent<Frame, Frame> {
  private static final long MICROS_PER_SECOND = 1_000_000;

  /** Below this, sound is in sync to a viewer, and containers' rounding is no gap. */
  private static final long TOLERANCE_US = 40_000;

  /**
   * A longer gap is a jump of the clock. Filling it would let a small file make endless silence.
   */
  private static final long MAX_GAP_US = 60 * MICROS_PER_SECOND;

  /** A recorder that stamps its packets by the wall clock is off by less than this. */
  private static final long JITTER_US = 100_000;

  private final boolean isAlone;
  private final MediaFormat target;
  private final SampleSpec spec;
  private final BlockPool pool;
  private final Consumer<String> warn;
  private @Nullable Resampler resampler;
  private long startUs = Work.NO_TIME;
  private long samplesSinceStart;
  private long lastStatedEndUs;

  AudioConverter(MediaFormat target, WorkContext context) {
    this.isAlone = target.get(EngineKeys.AUDIO_ALONE, 0) == 1;
    this.target = target.without(EngineKeys.AUDIO_ALONE);
    this.spec = SampleSpec.of(target);
    this.pool = context.blockPool();
    this.warn = context::warn;
  }

  @Override
  public MediaFormat outputFormat() {
    return target;
  }

  @Override
  public void process(Frame input, Consumer<Frame> output) {
    AudioFrame frame = (AudioFrame) input;
    if (resampler != null && !resampler.takes(SampleSpec.of(frame.format()))) {
      drain(output);
    }
    long gapUs = startUs == Work.NO_TIME ? Long.MAX_VALUE : gapUsBefore(frame);
    lastStatedEndUs = frame.timeUs() + frame.durationUs();
    int skippedSamples = 0;
    if (gapUs > MAX_GAP_US) {
      if (startUs != Work.NO_TIME) {
        warn.accept(
            "its audio pauses for more than "
                + MAX_GAP_US / MICROS_PER_SECOND
                + " s, which is not filled with silence, so the rest may play early");
      }
      startUs = frame.timeUs();
      samplesSinceStart = 0;
    } else if (gapUs > TOLERANCE_US) {
      long untilUs = nextTimeUs() + gapUs;
      drain(output);
      emitSilence(untilUs, output);
    } else if (gapUs < -TOLERANCE_US && gapUs > -MICROS_PER_SECOND) {
      skippedSamples =
          (int) Math.min(frame.sampleCount(), -gapUs * frame.sampleRateHz() / MICROS_PER_SECOND);
    }
    resampler = Resampler.reuseOrReplace(resampler, SampleSpec.of(frame.format()), spec);
    try (AudioFrame kept = frame.slice(skippedSamples, frame.sampleCount() - skippedSamples);
        Arena arena = Arena.ofConfined()) {
      emit(
          resampler.toFrame(
              resampler.planesOf(kept, arena), kept.sampleCount(), target, pool, nextTimeUs()),
          output);
    }
  }

  /** With no video to keep up with, a player plays every sample, however the clock drifts. */
  private long gapUsBefore(AudioFrame frame) {
    if (!isAlone) {
      return frame.timeUs() - nextTimeUs();
    }
    long stepUs = frame.timeUs() - lastStatedEndUs;
    return Math.abs(stepUs) > JITTER_US ? stepUs : 0;
  }

  private void emitSilence(long untilUs, Consumer<Frame> output) {
    for (long left = (untilUs - nextTimeUs()) * spec.rateHz() / MICROS_PER_SECOND;
        left > 0;
        left -= spec.rateHz()) {
      AudioFrame silence =
          AudioFrame.allocate(pool, target, (int) Math.min(left, spec.rateHz()), nextTimeUs());
      silence.samples().fill((byte) 0);
      emit(silence, output);
    }
  }

  private void emit(AudioFrame frame, Consumer<Frame> output) {
    samplesSinceStart += frame.sampleCount();
    if (frame.sampleCount() > 0) {
      output.accept(frame);
    } else {
      frame.close();
    }
  }

  private long nextTimeUs() {
    return startUs + samplesSinceStart * MICROS_PER_SECOND / spec.rateHz();
  }

  @Override
  public void drain(Consumer<Frame> output) {
    if (resampler != null) {
      emit(resampler.toFrame(0, 0, target, pool, nextTimeUs()), output);
    }
    close();
  }

  @Override
  public void flush() {
    close();
    startUs = Work.NO_TIME;
  }

  @Override
  public void close() {
    if (resampler != null) {
      resampler.close();
      resampler = null;
    }
  }
}
