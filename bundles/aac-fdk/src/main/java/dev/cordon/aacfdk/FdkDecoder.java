package dev.cordon.aacfdk;

import dev.cordon.libav.LoudnessRequest;
import dev.cordon.libav.SampleWriter;
import dev.cordon.media.Bytes;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Profiles;
import dev.cordon.media.Work;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.WorkContext;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decodes with libfdk-aac, and takes its limiter's delay out again, so that trimming stays exact.
 */
final class FdkDecoder implements CodecComponent<Packet, Frame> {
  private static final Packet UNMARKED = Packet.of(Bytes.EMPTY, Work.NO_TIME, 0);

  /** A frame, and the packet that says when it plays and what is trimmed from it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Decoded(float[] samples, MediaFormat sound, Packet marks) {}

  private final FdkLibrary library;
  private final WorkContext context;
  private final LoudnessRequest loudness;
  private final SampleWriter writer;
  private final boolean isBareXhe;
  private MediaFormat format;
  private FdkHandle handle;

  /** The frame whose end is still in the limiter. */
  private @Nullable Decoded held;

  private boolean hasContext;
  private boolean decodedAny;
  private boolean statedLevel;
  private int firstError;

  FdkDecoder(FdkLibrary library, MediaFormat format, WorkContext context) {
    this.library = library;
    this.format = format;
    this.context = context;
    this.loudness = LoudnessRequest.of(format);
    this.writer = new SampleWriter(format, context);
    this.handle = new FdkHandle(library, format, loudness);
    this.isBareXhe =
        !handle.hasTransport()
            && Profiles.profileName(format.type(), format.get(Keys.PROFILE, 0)).equals("xhe");
  }

  @Override
  public MediaFormat outputFormat() {
    return writer.rawFormat(format);
  }

  @Override
  public void process(Packet input, Consumer<Frame> output) {
    MediaFormat config = input.extras().only(Keys.CSD_0);
    if (!config.isEmpty() && !config.equals(format.only(Keys.CSD_0))) {
      releaseTail(output);
      format = format.with(config);
      reopen();
    }
    // Decoding of xHE-AAC starts at a packet whose first bit is set.
    hasContext |= !isBareXhe || (!input.data().isEmpty() && input.data().asBuffer().get() < 0);
    if (!hasContext) {
      return;
    }
    Packet marks = input;
    for (int offset = 0, before = -1; offset < input.data().size() && offset > before; ) {
      before = offset;
      offset = handle.fill(input.data(), offset);
      // A bare packet is one frame. A transport's may be several, or less than one.
      int status;
      do {
        status = handle.decode();
        if (status != FdkHandle.NOT_ENOUGH_BITS) {
          take(status, marks, output);
          marks = UNMARKED;
        }
      } while (status == FdkHandle.OK && handle.hasTransport());
    }
  }

  private void take(int status, Packet marks, Consumer<Frame> output) {
    if (FdkHandle.isUnsupported(status) && !decodedAny) {
      throw FdkHandle.failure(status);
    }
    decodedAny |= status == FdkHandle.OK;
    if (status != FdkHandle.OK && firstError == FdkHandle.OK) {
      firstError = status;
      context.warn(
          "some packets of the "
              + format.type()
              + " track are damaged, and were patched up or left out");
    }
    StreamInfo info = handle.info();
    if (FdkHandle.gaveSound(status) && info.length() > 0 && !info.order().isEmpty()) {
      statedLevel |= info.statesLevel();
      Decoded next = new Decoded(handle.samples(info), info.sound(), marks);
      release(next, output);
      held = next;
      if (delayOf(next) == 0) {
        release(null, output);
      }
    }
  }

  private int delayOf(Decoded frame) {
    return Math.min(
        frame.samples.length,
        handle.limiterDelay(frame.sound.require(Keys.SAMPLE_RATE))
            * frame.sound.require(Keys.CHANNEL_COUNT));
  }

  /** Gives the held frame, whose end is the start of the next one. */
  private void release(@Nullable Decoded next, Consumer<Frame> output) {
    Decoded frame = held;
    held = null;
    if (frame != null) {
      int delay = delayOf(frame);
      float[] samples = Arrays.copyOfRange(frame.samples, delay, delay + frame.samples.length);
      if (next != null && next.sound.equals(frame.sound) && next.samples.length >= delay) {
        System.arraycopy(next.samples, 0, samples, samples.length - delay, delay);
      }
      writer.write(samples, frame.sound, frame.marks, output);
    }
  }

  private void releaseTail(Consumer<Frame> output) {
    if (held != null) {
      boolean flushed = FdkHandle.gaveSound(handle.decodeTail());
      StreamInfo info = handle.info();
      release(flushed ? new Decoded(handle.samples(info), info.sound(), UNMARKED) : null, output);
    }
  }

  @Override
  public void drain(Consumer<Frame> output) {
    if (!decodedAny && firstError != FdkHandle.OK) {
      throw FdkHandle.failure(firstError);
    }
    if (decodedAny && loudness.explicit() && loudness.normalizes() && !statedLevel) {
      context.warn("it doesn't state its loudness, so it is not brought to the target level");
    }
    releaseTail(output);
  }

  @Override
  public void flush() {
    held = null;
    writer.flush();
    reopen();
  }

  private void reopen() {
    FdkHandle fresh = new FdkHandle(library, format, loudness);
    handle.close();
    handle = fresh;
    hasContext = false;
  }

  @Override
  public void close() {
    handle.close();
  }
}
