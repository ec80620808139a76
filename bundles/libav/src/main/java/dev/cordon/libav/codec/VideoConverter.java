package dev.cordon.libav.codec;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.mapping.PictureFields;
import dev.cordon.libav.mapping.PixelFamily;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.WorkContext;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Deinterlaces, crops, fits, tone-maps, converts and turns pictures, and puts a layer on top. One
 * that needs none of it passes by handle.
 */
public final class VideoConverter implements CodecComponent<Frame, Frame> {
  private record Pending(long timeUs, long durationUs, MediaFormat hdr) {}

  private final MediaFormat target;
  private final PixelFormat pixels;
  private final String turn;
  private final @Nullable Layer layer;
  private final Matte matte;
  private final Pictures pictures;
  private final PictureFilter filter;
  private final long avFrame;
  private final long filtered;

  /** The deinterlacer holds a frame back. */
  private final Queue<Pending> pending = new ArrayDeque<>();

  private boolean deinterlaces;

  /** Takes over the layer. */
  public VideoConverter(MediaFormat target, @Nullable Layer layer, WorkContext context) {
    this.target = target;
    this.layer = layer;
    this.pixels = PixelFormat.labelled(target.require(Keys.PIXEL_FORMAT));
    this.turn = PictureFilter.turn(target);
    this.matte = new Matte(target, context::warn);
    this.pictures = new Pictures(context.blockPool());
    this.filter = new PictureFilter(context.threadCount(), layer);
    this.avFrame = Av.AV_FRAME_ALLOC.allocate();
    this.filtered = Av.AV_FRAME_ALLOC.allocate();
  }

  @Override
  public MediaFormat outputFormat() {
    return target.without(Keys.ROTATION_DEGREES, Keys.MIRRORED);
  }

  @Override
  public void process(Frame input, Consumer<Frame> output) {
    VideoFrame frame = (VideoFrame) input;
    deinterlaces |= frame.format().has(Keys.FIELD_ORDER);
    boolean toneMaps = ColorAspects.of(frame.format()).isHdr() && !ColorAspects.of(target).isHdr();
    Placement placement =
        Placement.of(frame.format(), target, PixelFamily.of(pixels).isRgb() ? 1 : 2);
    if (turn.isEmpty()
        && !deinterlaces
        && !toneMaps
        && layer == null
        && placement.part().isWhole()
        && placement.fills()
        && PictureFilter.matches(frame, target, pixels)
        && showsInTargetsMatrix(frame)) {
      output.accept(frame.retain());
      return;
    }
    Pictures.wrap(frame, avFrame);
    matte.inspect(frame, avFrame);
    Pictures.assumeMatrix(avFrame);
    pending.add(
        new Pending(
            frame.timeUs(),
            frame.durationUs(),
            toneMaps
                ? MediaFormat.EMPTY
                : frame.format().only(Keys.HDR_STATIC_INFO, Keys.HDR10_PLUS_INFO)));
    filter.push(avFrame, filtersFor(frame, placement, toneMaps), filtered, () -> emit(output));
  }

  private boolean showsInTargetsMatrix(VideoFrame frame) {
    int wanted = ColorAspects.of(target).matrix();
    return wanted == ColorAspects.UNSPECIFIED
        || wanted
            == ColorAspects.of(frame.format()).assumedFor(frame.width(), frame.height()).matrix();
  }

  private String filtersFor(VideoFrame frame, Placement placement, boolean toneMaps) {
    int width = placement.width();
    int height = placement.height();
    return (deinterlaces ? "bwdif=mode=send_frame:deint=interlaced," : "")
        + (placement.part().isWhole() ? "" : placement.part().filter() + ",")
        + matte.filters()
        + (toneMaps ? ToneMapping.filters(frame.format(), width, height) + "," : "")
        + PictureFilter.convertTo(width, height, pixels, ColorAspects.of(target))
        + placement.padding()
        + turn;
  }

  private void emit(Consumer<Frame> output) {
    Pending next = pending.remove();
    Field.FRAME_SAMPLE_ASPECT_RATIO.set(filtered, PictureFields.Picture.of(target).aspect().pack());
    output.accept(pictures.toFrame(filtered, pixels, next.hdr, next.timeUs, next.durationUs));
  }

  @Override
  public void drain(Consumer<Frame> output) {
    filter.drain(filtered, () -> emit(output));
  }

  @Override
  public void flush() {
    filter.close();
    pending.clear();
  }

  @Override
  public void close() {
    Av.AV_FRAME_FREE.free(avFrame);
    Av.AV_FRAME_FREE.free(filtered);
    filter.close();
    if (layer != null) {
      layer.close();
    }
  }
}
