package dev.cordon.internal.job.track;

import dev.cordon.MediaCodec;
import dev.cordon.internal.job.plan.ConstantRate;
import dev.cordon.internal.job.plan.SegmentGrid;
import dev.cordon.internal.job.stage.CodecStage;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.VideoFrame;
import dev.cordon.media.Work;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** One rendition's encoder. In a join, it lays each input's frames on the output's timeline. */
final class TrackEncoder {
  private static final MediaFormat KEY_FRAME = MediaFormat.EMPTY.with(Keys.REQUEST_SYNC_FRAME, 1);

  /** A shorter gap in audio is the rounding of its times. */
  private static final long MIN_GAP_US = 100;

  private final MediaCodec<Frame, Packet> encoder;
  private final MediaFormat raw;
  private final boolean joins;
  private final Optional<SegmentGrid> segments;
  private final ConstantRate joinedRate;
  private volatile Consumer<Work> onPassed = unused -> {};
  private long nextSample;

  /** It is given frames of the format {@code raw}, and starts each segment with a key frame. */
  TrackEncoder(
      MediaCodec<Frame, Packet> encoder,
      MediaFormat raw,
      boolean joins,
      Optional<SegmentGrid> segments) {
    this.encoder = encoder;
    this.raw = raw;
    this.joins = joins;
    this.segments = segments;
    this.joinedRate = new ConstantRate(raw, this::encode);
  }

  MediaFormat outputFormat() {
    return encoder.outputFormat();
  }

  void start(Consumer<Packet> output, Runnable onEnd, CompletableFuture<?> done) {
    Consumer<Packet> next =
        packet -> {
          if (!joins) {
            onPassed.accept(packet);
          }
          output.accept(packet);
        };
    encoder.setCallback(new CodecStage<>(next, onEnd, done));
  }

  /** Names who is told of the packets; or in a join, where those lag behind, of the frames. */
  void reportTo(Consumer<Work> listener) {
    onPassed = listener;
  }

  /** Is lent a frame of the input that starts at {@code offsetUs}. */
  void accept(Frame frame, long offsetUs) {
    if (!joins) {
      encode(frame);
      return;
    }
    onPassed.accept(frame);
    long timeUs = frame.timeUs() + offsetUs;
    switch (frame) {
      case VideoFrame picture ->
          joinedRate.accept(
              new VideoFrame(
                  picture.format(),
                  picture.block(),
                  picture.layout(),
                  timeUs,
                  picture.durationUs()));
      case AudioFrame audio -> {
        padTo(timeUs);
        append(audio);
      }
    }
  }

  /** Silence is counted in samples from the output's start, so no error adds up over the seams. */
  void padTo(long timeUs) {
    if (!joins || !raw.isAudio() || timeUs - nextTimeUs() < MIN_GAP_US) {
      return;
    }
    int rateHz = raw.require(Keys.SAMPLE_RATE);
    for (long endSample = Math.round(timeUs * (rateHz / 1e6)); nextSample < endSample; ) {
      int count = (int) Math.min(endSample - nextSample, rateHz);
      try (AudioFrame silence = AudioFrame.allocate(encoder.blockPool(), raw, count, 0)) {
        silence.samples().fill((byte) 0);
        append(silence);
      }
    }
  }

  private void append(AudioFrame audio) {
    encoder.queue(
        new AudioFrame(
            audio.format(), audio.block(), audio.offsetBytes(), audio.sampleCount(), nextTimeUs()));
    nextSample += audio.sampleCount();
  }

  private long nextTimeUs() {
    return Math.round(nextSample * 1e6 / raw.require(Keys.SAMPLE_RATE));
  }

  private void encode(Frame frame) {
    if (segments.isPresent() && segments.get().advanceTo(frame.timeUs())) {
      encoder.setParameters(KEY_FRAME);
    }
    encoder.queue(frame);
  }

  void finish() {
    joinedRate.finish();
    encoder.drain();
  }

  List<String> warnings() {
    return encoder.warnings();
  }
}
