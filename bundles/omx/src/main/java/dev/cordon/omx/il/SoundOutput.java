package dev.cordon.omx.il;

import dev.cordon.media.AudioFrame;
import dev.cordon.media.BlockPool;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.Work;
import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** PCM, without the encoder's delay and padding, of which OpenMAX IL knows nothing. */
final class SoundOutput implements Output {
  private static final int PCM_PARAMETERS = 0x04000002;
  private static final int SIGNED = 0;

  /** Components stamp sound roughly, so it is timed by counting, unless it strays this far. */
  private static final long MAX_DRIFT_US = 500_000;

  private final BlockPool pool;
  private final PcmEncoding encoding;
  private final Deque<AudioFrame> held = new ArrayDeque<>();
  private MediaFormat format;
  private long originUs = Work.NO_TIME;
  private long countedSamples;
  private int delaySamples;
  private int paddingSamples;

  SoundOutput(MediaFormat stream, BlockPool pool) {
    this.pool = pool;
    this.encoding = PcmEncoding.of(stream);
    if (encoding != PcmEncoding.S16) {
      throw MediaException.unsupported("an OpenMAX IL decoder gives only 16 bits");
    }
    this.format =
        stream
            .only(Keys.SAMPLE_RATE, Keys.CHANNEL_COUNT)
            .with(Keys.MIME, MediaTypes.AUDIO_RAW)
            .with(Keys.PCM_ENCODING, encoding.code());
  }

  @Override
  public MediaFormat format() {
    return format;
  }

  @Override
  public void readSettings(Handle handle, Port port) {
    Structs.Struct pcm =
        handle.parameter(PCM_PARAMETERS, handle.structs.pcm.create().set("nPortIndex", port.index));
    if (pcm.get("nBitPerSample") != Short.SIZE
        || pcm.get("eNumData") != SIGNED
        || pcm.get("bInterleaved") == 0) {
      throw MediaException.unsupported(
          "the component gives other PCM than signed, interleaved 16 bits");
    }
    originUs = countedSamples == 0 ? originUs : nextTimeUs();
    countedSamples = 0;
    format = MediaFormat.rawAudio(encoding, pcm.getInt("nSamplingRate"), pcm.getInt("nChannels"));
  }

  @Override
  public void expect(Packet packet) {
    originUs =
        originUs != Work.NO_TIME ? originUs : packet.timeUs() == Work.NO_TIME ? 0 : packet.timeUs();
    int delay = packet.extras().get(Keys.ENCODER_DELAY, 0);
    delaySamples = delay > 0 ? delay : delaySamples;
    paddingSamples += packet.extras().get(Keys.ENCODER_PADDING, 0);
  }

  private long nextTimeUs() {
    return originUs + countedSamples * 1_000_000 / format.require(Keys.SAMPLE_RATE);
  }

  @Override
  public void take(MemorySegment data, long timeUs, Consumer<Frame> frames) {
    if (timeUs - nextTimeUs() > MAX_DRIFT_US) {
      originUs = timeUs;
      countedSamples = 0;
    }
    int sampleBytes = Short.BYTES * format.require(Keys.CHANNEL_COUNT);
    int count = (int) (data.byteSize() / sampleBytes);
    int skipped = Math.min(delaySamples, count);
    delaySamples -= skipped;
    countedSamples += skipped;
    if (skipped < count) {
      AudioFrame frame = AudioFrame.allocate(pool, format, count - skipped, nextTimeUs());
      frame.samples().copyFrom(data.asSlice((long) skipped * sampleBytes, frame.sizeBytes()));
      countedSamples += frame.sampleCount();
      held.add(frame);
    }
    while (!held.isEmpty() && heldSamples() - held.getFirst().sampleCount() >= paddingSamples) {
      frames.accept(held.remove());
    }
  }

  private int heldSamples() {
    return held.stream().mapToInt(AudioFrame::sampleCount).sum();
  }

  @Override
  public void drain(Consumer<Frame> frames) {
    // All but the first is padding.
    if (!held.isEmpty() && heldSamples() > paddingSamples) {
      frames.accept(
          held.getFirst()
              .slice(0, Math.min(held.getFirst().sampleCount(), heldSamples() - paddingSamples)));
    }
    flush();
  }

  @Override
  public void flush() {
    held.forEach(Frame::close);
    held.clear();
    originUs = Work.NO_TIME;
    countedSamples = 0;
    delaySamples = 0;
    paddingSamples = 0;
  }
}
