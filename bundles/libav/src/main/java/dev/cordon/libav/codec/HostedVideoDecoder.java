package dev.cordon.libav.codec;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.mapping.Av1Metadata;
import dev.cordon.libav.mapping.Hdr10Plus;
import dev.cordon.media.Bytes;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.VideoFrame;
import dev.cordon.media.Work;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.WorkContext;
import java.util.LinkedHashMap;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Gives another library's decoder what FFmpeg's have: any layout on request, the container's crop
 * and HDR metadata, and no frame for a packet that is only to be decoded.
 */
final class HostedVideoDecoder implements CodecComponent<Packet, Frame> {
  /** More than any decoder holds back. Older packets gave no frame. */
  private static final int MAX_PENDING = 512;

  private final CodecComponent<Packet, Frame> decoder;
  private final MediaFormat format;
  private final TrackOverrides overrides;
  private final DecodedFrames frames;
  private final long avFrame;
  private final long frameLimit;

  /** The packets in the decoder, without their data, by their times. */
  private final SequencedMap<Long, Packet> pending = new LinkedHashMap<>();

  private MediaFormat nextExtras = MediaFormat.EMPTY;
  private long nextTimeUs;
  private long frameCount;

  HostedVideoDecoder(
      Supplier<CodecComponent<Packet, Frame>> opener, MediaFormat format, WorkContext context) {
    this.format = format;
    this.frameLimit = LibavDecoder.frameLimit(format);
    this.overrides = new TrackOverrides(format);
    this.frames = new DecodedFrames.Video(format, overrides, context);
    this.decoder = opener.get();
    this.avFrame = Av.AV_FRAME_ALLOC.allocate();
  }

  @Override
  public MediaFormat outputFormat() {
    return frames.forecast(format);
  }

  @Override
  public void process(Packet input, Consumer<Frame> output) {
    if (input.data().isEmpty() || isDone()) {
      return;
    }
    MediaFormat extras =
        (format.type().equals(MediaTypes.VIDEO_AV1)
                ? Av1Metadata.of(input.data())
                : MediaFormat.EMPTY)
            .with(input.extras())
            .with(nextExtras);
    nextExtras = MediaFormat.EMPTY;
    if (extras.has(Keys.HDR_STATIC_INFO)) {
      overrides.note(extras);
    }
    long timeUs = input.timeUs() == Work.NO_TIME ? nextTimeUs : input.timeUs();
    nextTimeUs = timeUs + Math.max(1, input.durationUs());
    pending.put(
        timeUs,
        new Packet(
            0,
            Bytes.EMPTY,
            timeUs,
            timeUs,
            input.durationUs(),
            input.flags(),
            extras.only(Keys.HDR10_PLUS_INFO)));
    if (pending.size() > MAX_PENDING) {
      pending.pollFirstEntry();
    }
    decoder.process(
        new Packet(
            0,
            input.data(),
            timeUs,
            input.decodeTimeUs(),
            input.durationUs(),
            input.flags(),
            extras),
        frame -> deliver(frame, output));
  }

  private boolean isDone() {
    return frameCount >= frameLimit;
  }

  private void deliver(Frame decoded, Consumer<Frame> output) {
    Packet origin =
        Objects.requireNonNullElse(
            pending.remove(decoded.timeUs()), Packet.of(Bytes.EMPTY, decoded.timeUs(), 0));
    try (decoded) {
      if (origin.isDecodeOnly() || isDone()) {
        return;
      }
      Pictures.wrap((VideoFrame) decoded, avFrame);
    }
    frameCount++;
    Field.FRAME_DURATION.set(avFrame, origin.durationUs());
    VideoFrame frame = (VideoFrame) frames.toFrame(avFrame, origin.timeUs());
    Av.AV_FRAME_UNREF.call(avFrame);
    output.accept(
        origin.extras().isEmpty()
            ? frame
            : new VideoFrame(
                frame.format().with(origin.extras()),
                frame.block(),
                frame.layout(),
                frame.timeUs(),
                frame.durationUs()));
  }

  @Override
  public void setParameters(MediaFormat parameters) {
    MediaFormat unknown = parameters.without(Keys.HDR10_PLUS_INFO);
    if (!unknown.isEmpty()) {
      decoder.setParameters(unknown);
    }
    nextExtras = Hdr10Plus.checked(parameters);
  }

  @Override
  public void drain(Consumer<Frame> output) {
    decoder.drain(frame -> deliver(frame, output));
  }

  @Override
  public void flush() {
    decoder.flush();
    pending.clear();
    frameCount = 0;
    nextTimeUs = 0;
  }

  @Override
  public void close() {
    Av.AV_FRAME_FREE.free(avFrame);
    decoder.close();
    frames.close();
  }
}
