package dev.cordon.aac;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import dev.cordon.aac.loudness.LoudnessStage;
import dev.cordon.aac.syntax.AudioConfig;
import dev.cordon.aac.syntax.BitReader;
import dev.cordon.aac.syntax.Framing;
import dev.cordon.aac.syntax.RawDataBlock;
import dev.cordon.aac.syntax.UsacFrame;
import dev.cordon.libav.Libav;
import dev.cordon.libav.LoudnessRequest;
import dev.cordon.libav.SampleWriter;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.mapping.CodecNames;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Bytes;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.Work;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.WorkContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads each packet before FFmpeg does: to refuse what that would get wrong, and for its loudness.
 */
final class AacDecoder implements CodecComponent<Packet, Frame> {
  private final MediaFormat format;
  private final Framing framing;
  private final @Nullable LoudnessStage loudness;
  private final SampleWriter writer;
  private final CodecComponent<Packet, Frame> ffmpeg;
  private @Nullable AudioConfig checked;

  /** A frame of xHE-AAC that leans on one which the decoder never had would come out as noise. */
  private boolean hasContext;

  private AacDecoder(
      Framing framing,
      LoudnessRequest request,
      Libav libav,
      MediaFormat format,
      WorkContext context) {
    this.framing = framing;
    this.format = format;
    this.loudness =
        request.isOff() ? null : new LoudnessStage(request, context, FfmpegGaps::refusal);
    this.writer = new SampleWriter(format, context);
    framing.config().ifPresent(this::adopt);
    this.ffmpeg =
        openFfmpeg(libav, format.with(Keys.PCM_ENCODING, PcmEncoding.F32.code()), context);
  }

  /** Returns FFmpeg's decoder itself for a stream whose packets need no look. */
  static CodecComponent<Packet, Frame> open(Libav libav, MediaFormat format, WorkContext context) {
    LoudnessRequest request = LoudnessRequest.of(format);
    Framing framing = new Framing(format);
    framing.config().ifPresent(FfmpegGaps::check);
    boolean needsLook =
        !request.isOff()
            || framing.isLoas()
            || framing.config().flatMap(AudioConfig::usac).isPresent();
    return needsLook
        ? new AacDecoder(framing, request, libav, format, context)
        : openFfmpeg(libav, format, context);
  }

  private static CodecComponent<Packet, Frame> openFfmpeg(
      Libav libav, MediaFormat format, WorkContext context) {
    try {
      return libav.openDecoder(CodecNames.of(format), format, context);
    } catch (MediaException e) {
      throw AvError.isLackingFeature(e) ? FfmpegGaps.refusal("it uses a rare tool of AAC") : e;
    }
  }

  @Override
  public MediaFormat outputFormat() {
    return writer.rawFormat(ffmpeg.outputFormat());
  }

  @Override
  public void process(Packet input, Consumer<Frame> output) {
    input.extras().get(Keys.CSD_0).ifPresent(framing::configure);
    try {
      BitReader unit = framing.open(input.data());
      framing.config().ifPresent(config -> inspect(unit, config));
    } catch (BitReader.BadSyntaxException e) {
      // FFmpeg reports the damage, and the last gains hold.
    }
    boolean isUsac = framing.config().flatMap(AudioConfig::usac).isPresent();
    if (isUsac && !hasContext) {
      return;
    }
    // Gains run over the whole frame, so it is trimmed only after them.
    Packet whole =
        new Packet(
            input.track(),
            isUsac ? FfmpegGaps.withRoomToReadAhead(input.data()) : input.data(),
            input.timeUs(),
            input.decodeTimeUs(),
            input.durationUs(),
            Packet.KEY_FRAME,
            input.extras().only(Keys.CSD_0));
    List<Frame> frames = new ArrayList<>(1);
    ffmpeg.process(whole, frames::add);
    Packet marks = input;
    for (Frame frame : frames) {
      write((AudioFrame) frame, marks, output);
      marks = Packet.of(Bytes.EMPTY, Work.NO_TIME, input.flags());
    }
  }

  private void adopt(AudioConfig config) {
    if (framing.isLoas()) {
      FfmpegGaps.checkInLoas(config);
    }
    FfmpegGaps.check(config);
    if (loudness != null) {
      loudness.configure(config);
    }
    checked = config;
  }

  private void inspect(BitReader unit, AudioConfig config) {
    if (!config.equals(checked)) {
      adopt(config);
    }
    if (config.usac().isPresent()) {
      UsacFrame frame = UsacFrame.read(unit, config.usac().get());
      FfmpegGaps.check(frame, config.usac().get());
      hasContext |= frame.independent();
      if (loudness != null) {
        loudness.read(frame);
      }
    } else if (loudness != null && RawDataBlock.canRead(config)) {
      RawDataBlock.read(unit, config, loudness);
    }
  }

  private void write(AudioFrame frame, Packet marks, Consumer<Frame> output) {
    float[] samples;
    try (frame) {
      samples = frame.samples().toArray(JAVA_FLOAT);
    }
    if (loudness != null) {
      loudness.apply(samples, frame.format());
    }
    writer.write(samples, frame.format(), marks, output);
  }

  @Override
  public void drain(Consumer<Frame> output) {
    ffmpeg.drain(
        frame -> write((AudioFrame) frame, Packet.of(Bytes.EMPTY, Work.NO_TIME, 0), output));
    if (loudness != null) {
      loudness.finish(format);
    }
  }

  @Override
  public void flush() {
    ffmpeg.flush();
    hasContext = false;
    writer.flush();
    if (loudness != null) {
      loudness.flush();
    }
  }

  @Override
  public void close() {
    ffmpeg.close();
  }
}
