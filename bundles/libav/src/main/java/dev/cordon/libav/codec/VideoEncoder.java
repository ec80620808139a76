package dev.cordon.libav.codec;

import dev.cordon.libav.encoder.PictureEncoder;
import dev.cordon.libav.encoder.RateControl;
import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.mapping.Hdr10Plus;
import dev.cordon.libav.mapping.HdrStaticInfo;
import dev.cordon.libav.mapping.HevcUnits;
import dev.cordon.libav.mapping.PixelFamily;
import dev.cordon.libav.mapping.PixelFormats;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Bytes;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Profiles;
import dev.cordon.media.VideoFrame;
import dev.cordon.media.Work;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.WorkContext;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Gives any {@link PictureEncoder} frames of any size and layout, key frames by time, and a
 * governed rate.
 */
final class VideoEncoder implements CodecComponent<Frame, Packet> {
  private static final double DEFAULT_FRAME_RATE = 30;
  private static final double DEFAULT_KEY_FRAME_INTERVAL_S = 5;

  /** A longer pause between frames earns no more bits. */
  private static final long MAX_INTERVAL_US = 1_000_000;

  /** A frame that is in the encoder, and what its packet must say. */
  private record Pending(
      long encoderTimeUs, long timeUs, long durationUs, long intervalUs, MediaFormat extras) {}

  private final Function<MediaFormat, PictureEncoder> opener;
  private final PixelFormat pixels;
  private final long keyIntervalUs;
  private final boolean reorders;
  private final PictureFilter filter;
  private final long avFrame;
  private final Deque<Pending> pending = new ArrayDeque<>();
  private MediaFormat format;
  private PictureEncoder encoder;
  private RateGovernor governor;
  private MediaFormat nextExtras = MediaFormat.EMPTY;
  private long lastTimeUs = Work.NO_TIME;
  private long lastTicks = Long.MIN_VALUE;
  private long lastKeyTimeUs;
  private boolean keyFrameWanted = true;

  VideoEncoder(
      Function<MediaFormat, PictureEncoder> opener, MediaFormat wanted, WorkContext context) {
    boolean refreshes = wanted.get(Keys.INTRA_REFRESH_PERIOD, 0) > 0;
    HdrStaticInfo.check(wanted);
    this.opener = opener;
    this.pixels =
        PixelFormat.labelled(wanted.get(Keys.CODED_PIXEL_FORMAT, PixelFormat.I420.label()));
    this.format =
        wanted
            .with(
                Keys.FRAME_RATE,
                wanted.get(Keys.FRAME_RATE).filter(rate -> rate > 0).orElse(DEFAULT_FRAME_RATE))
            .with(Keys.CODED_PIXEL_FORMAT, pixels.label());
    // Intra refresh is there to do without key frames.
    double intervalS =
        format.get(Keys.I_FRAME_INTERVAL_S, refreshes ? -1 : DEFAULT_KEY_FRAME_INTERVAL_S);
    this.keyIntervalUs = intervalS < 0 ? Long.MAX_VALUE : Math.round(intervalS * 1e6);
    this.governor = new RateGovernor(RateControl.of(format));
    this.encoder = opener.apply(format);
    if (refreshes && !encoder.refreshesIntra()) {
      encoder.close();
      throw MediaException.unsupported(
          "this encoder has no intra refresh; leave intra-refresh-period out");
    }
    checkLevel();
    this.reorders = encoder.format().get(Keys.REORDER_DEPTH, 0) > 0;
    this.filter = new PictureFilter(context.threadCount());
    this.avFrame = Av.AV_FRAME_ALLOC.allocate();
  }

  private void checkLevel() {
    int needed = encoder.format().get(Keys.LEVEL, 0);
    if (needed > format.get(Keys.LEVEL, Integer.MAX_VALUE)) {
      encoder.close();
      throw MediaException.unsupported(
          "this size, frame rate and bitrate need level "
              + Profiles.levelName(format.type(), needed)
              + "; ask for that level, or for less");
    }
  }

  @Override
  public MediaFormat outputFormat() {
    return encoder
        .format()
        .with(
            format.only(
                Keys.FRAME_RATE, Keys.ROTATION_DEGREES, Keys.MIRRORED, Keys.HDR_STATIC_INFO));
  }

  @Override
  public void process(Frame input, Consumer<Packet> output) {
    if (!(input instanceof VideoFrame frame)) {
      throw MediaException.unsupported("a video encoder was given sound");
    }
    Pictures.wrap(frame, avFrame);
    if (encoder.keepsAlpha() || !PictureFilter.matches(frame, format, pixels)) {
      convert(frame);
    }
    long durationUs =
        frame.durationUs() > 0
            ? frame.durationUs()
            : Math.round(1e6 / format.require(Keys.FRAME_RATE));
    // Encoders demand rising times, and real files repeat some.
    long timeUs =
        lastTimeUs == Work.NO_TIME ? frame.timeUs() : Math.max(frame.timeUs(), lastTimeUs + 1);
    // Stated durations are often nominal. The times tell the frame rate.
    long intervalUs =
        Math.clamp(
            lastTimeUs == Work.NO_TIME || frame.timeUs() <= lastTimeUs
                ? durationUs
                : timeUs - lastTimeUs,
            1,
            MAX_INTERVAL_US);
    lastTimeUs = timeUs;
    lastTicks = Math.max(encoder.timeBase().fromUs(timeUs), lastTicks + 1);
    Field.FRAME_PTS.set(avFrame, lastTicks);
    Field.FRAME_DURATION.set(avFrame, Math.max(1, encoder.timeBase().fromUs(intervalUs)));
    markKeyFrame(timeUs, intervalUs);
    pending.add(
        new Pending(
            encoder.timeBase().toUs(lastTicks),
            timeUs,
            durationUs,
            intervalUs,
            frame.format().only(Keys.HDR10_PLUS_INFO).with(nextExtras)));
    nextExtras = MediaFormat.EMPTY;
    encoder.dial().aim(avFrame, governor.aim(), intervalUs);
    encoder.encode(avFrame, packet -> output.accept(finish(packet)));
    Av.AV_FRAME_UNREF.call(avFrame);
  }

  private void convert(VideoFrame frame) {
    int width = format.require(Keys.WIDTH);
    int height = format.require(Keys.HEIGHT);
    ColorAspects colors = ColorAspects.of(format);
    // A stream that states no matrix is shown by the one that suits its size.
    if (PixelFamily.of(frame.pixelFormat()).isRgb() && !PixelFamily.of(pixels).isRgb()) {
      colors = colors.assumedFor(width, height);
    } else if (colors.matrix() != ColorAspects.UNSPECIFIED) {
      Pictures.assumeMatrix(avFrame);
    }
    filter.apply(
        avFrame,
        PictureFilter.scaleTo(width, height)
            + ","
            + PictureFilter.layOut(
                encoder.keepsAlpha() ? PictureEncoder.WITH_ALPHA : PixelFormats.name(pixels),
                colors));
  }

  private void markKeyFrame(long timeUs, long intervalUs) {
    boolean key = keyFrameWanted || timeUs - lastKeyTimeUs + intervalUs / 2 >= keyIntervalUs;
    Field.FRAME_PICT_TYPE.setInt(
        avFrame, key ? AvConstants.AV_PICTURE_TYPE_I : AvConstants.AV_PICTURE_TYPE_NONE);
    lastKeyTimeUs = key ? timeUs : lastKeyTimeUs;
    keyFrameWanted = false;
  }

  @Override
  public void drain(Consumer<Packet> output) {
    encoder.encode(0, packet -> output.accept(finish(packet)));
  }

  private Packet finish(Packet packet) {
    Pending frame = takeOriginOf(packet);
    encoder.dial().spent(packet);
    governor.spent(packet.sizeBytes(), frame.intervalUs);
    Bytes data =
        format.type().equals(MediaTypes.VIDEO_HEVC)
            ? HevcUnits.withHdr(
                packet.data(),
                frame.extras.with(
                    packet.isKeyFrame() ? format.only(Keys.HDR_STATIC_INFO) : MediaFormat.EMPTY))
            : packet.data();
    return new Packet(
        0,
        data,
        frame.timeUs,
        reorders ? Math.min(packet.decodeTimeUs(), frame.timeUs) : frame.timeUs,
        frame.durationUs,
        packet.flags(),
        packet.extras().with(frame.extras));
  }

  /** An encoder that keeps the frames' order has dropped those that it passes over. */
  private Pending takeOriginOf(Packet packet) {
    Pending origin =
        pending.stream()
            .filter(frame -> frame.encoderTimeUs >= packet.timeUs())
            .findFirst()
            .orElseGet(pending::getLast);
    pending.removeIf(
        frame -> frame.equals(origin) || (!reorders && frame.encoderTimeUs < origin.encoderTimeUs));
    return origin;
  }

  @Override
  public void flush() {
    PictureEncoder replacement = opener.apply(format);
    MediaFormat codecData = replacement.format().only(Keys.CSD_0, Keys.CSD_1);
    nextExtras =
        codecData.equals(encoder.format().only(Keys.CSD_0, Keys.CSD_1))
            ? MediaFormat.EMPTY
            : codecData;
    encoder.close();
    encoder = replacement;
    governor = new RateGovernor(RateControl.of(format));
    pending.clear();
    lastTimeUs = Work.NO_TIME;
    lastTicks = Long.MIN_VALUE;
    keyFrameWanted = true;
  }

  @Override
  public void setParameters(MediaFormat parameters) {
    MediaFormat unknown =
        parameters.without(Keys.REQUEST_SYNC_FRAME, Keys.VIDEO_BITRATE, Keys.HDR10_PLUS_INFO);
    if (!unknown.isEmpty()) {
      CodecComponent.super.setParameters(unknown);
    }
    keyFrameWanted |= parameters.has(Keys.REQUEST_SYNC_FRAME);
    nextExtras = nextExtras.with(Hdr10Plus.checked(parameters));
    parameters.get(Keys.VIDEO_BITRATE).ifPresent(this::setBitrate);
  }

  private void setBitrate(int bitrate) {
    if (BitrateMode.requestedBy(format) == BitrateMode.CQ || bitrate < 1000) {
      throw MediaException.unsupported(
          "the bitrate can't change to "
              + bitrate
              + "; create the encoder with a bitrate, and give at least 1000");
    }
    encoder.dial().retarget(bitrate);
    format = format.with(Keys.BITRATE, bitrate);
    governor.setBitrate(bitrate);
  }

  @Override
  public void close() {
    Av.AV_FRAME_FREE.free(avFrame);
    filter.close();
    encoder.close();
  }
}
