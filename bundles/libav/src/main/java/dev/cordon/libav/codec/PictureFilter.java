package dev.cordon.libav.codec;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.ffi.AvOptions;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.mapping.PixelFormats;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Runs pictures through filters that give one for each that they take, at once or a little later.
 */
public final class PictureFilter implements AutoCloseable {
  private static final Pattern ANY_YUV = Pattern.compile("yuv.*|nv.*|p010.*");
  private static final Pattern OPAQUE_YUV = Pattern.compile("yuvj?4\\d\\dp");
  private static final Set<String> PACKED_RGB = Set.of("rgb24", "bgr24", "rgba", "bgra");

  /**
   * YUV must not be scaled straight to this. Where the filter for chroma has two taps, as in a
   * picture of 7 or 8 rows, FFmpeg 8.1 overflows and turns bright green black.
   */
  private static final String DEEP_RGBA = PixelFormats.name(PixelFormat.RGBA16);

  private final int threadCount;
  private final @Nullable Layer layer;
  private String description = "";
  private long graph;
  private long source;
  private long sink;
  private long frameCount;

  public PictureFilter(int threadCount) {
    this(threadCount, null);
  }

  /** Each result gets the layer on top, which stays the caller's to close. */
  PictureFilter(int threadCount, @Nullable Layer layer) {
    this.threadCount = threadCount;
    this.layer = layer;
  }

  /**
   * Returns the filters that bring any picture to a size, a layout, and a stream's matrix and
   * range.
   */
  public static String convertTo(int width, int height, PixelFormat pixels, ColorAspects colors) {
    return scaleTo(width, height)
        + ","
        + (pixels == PixelFormat.RGBA16 || pixels == PixelFormat.RGB
            ? planarRgbBefore(PixelFormats.name(pixels))
            : "")
        + layOut(PixelFormats.name(pixels), colors);
  }

  static String scaleTo(int width, int height) {
    return "scale=" + width + ":" + height + ":flags=bicubic";
  }

  /** Returns the filter that has the scaler before it give a layout, by FFmpeg's name. */
  public static String layOut(String pixels, ColorAspects colors) {
    String matrix =
        colors.matrix() == ColorAspects.UNSPECIFIED
            ? ""
            : ":color_spaces=" + Memory.text(Av.AV_COLOR_SPACE_NAME.call(colors.matrix()));
    String range =
        switch (colors.range()) {
          case ColorAspects.RANGE_FULL -> ":color_ranges=pc";
          case ColorAspects.RANGE_LIMITED -> ":color_ranges=tv";
          default -> "";
        };
    return "format=pix_fmts=" + pixels + matrix + range;
  }

  /**
   * Returns the filters that have an accurate scaler before them give a layout, by FFmpeg's name.
   * That scaler has vector code for planar RGB alone. So packed RGB goes by way of that, which
   * gives the same samples in a third of the time.
   */
  public static String exactlyTo(long avFrame, String pixels) {
    return (goesByPlanarRgb(avFrame, pixels) ? planarRgbBefore(pixels) : "") + "format=" + pixels;
  }

  /** Returns whether FFmpeg's name is that of a layout of YUV. */
  public static boolean isYuv(String pixels) {
    return ANY_YUV.matcher(pixels).matches();
  }

  /** Returns whether {@link #exactlyTo} goes by way of planar RGB. */
  public static boolean goesByPlanarRgb(long avFrame, String pixels) {
    String from = Memory.text(Av.AV_GET_PIX_FMT_NAME.call(Field.FRAME_FORMAT.getInt(avFrame)));
    return pixels.equals(DEEP_RGBA)
        ? isYuv(from)
        : OPAQUE_YUV.matcher(from).matches() && PACKED_RGB.contains(pixels);
  }

  private static String planarRgbBefore(String pixels) {
    return "format=" + (pixels.equals(DEEP_RGBA) ? "gbrap16le" : "gbrp") + ",scale,";
  }

  /** Returns the filters that apply a format's turn and mirroring, each after a comma. */
  public static String turn(MediaFormat format) {
    int degrees = format.get(Keys.ROTATION_DEGREES, 0);
    String rotation =
        switch (degrees) {
          case 0 -> "";
          case 90 -> ",transpose=clock";
          case 180 -> ",hflip,vflip";
          case 270 -> ",transpose=cclock";
          default ->
              throw MediaException.unsupported(
                  "a picture can't be turned by " + degrees + " degrees");
        };
    return rotation + (format.get(Keys.MIRRORED, 0) == 1 ? ",hflip" : "");
  }

  /**
   * Returns whether a frame is already what {@link #convertTo} would make of it for {@code target}.
   */
  static boolean matches(VideoFrame frame, MediaFormat target, PixelFormat pixels) {
    ColorAspects has = ColorAspects.of(frame.format());
    ColorAspects wanted = ColorAspects.of(target);
    return frame.pixelFormat() == pixels
        && frame.width() == target.require(Keys.WIDTH)
        && frame.height() == target.require(Keys.HEIGHT)
        && (has.range() == wanted.range() || has.range() == 0 || wanted.range() == 0)
        && (has.matrix() == wanted.matrix()
            || has.matrix() == ColorAspects.UNSPECIFIED
            || wanted.matrix() == ColorAspects.UNSPECIFIED);
  }

  /** Replaces the picture in an {@code AVFrame}, with filters that hold nothing back. */
  public void apply(long avFrame, String filters) {
    feed(avFrame, graphFor(avFrame, filters));
    Av.AV_BUFFERSINK_GET_FRAME.checked(sink, avFrame);
  }

  /**
   * Takes the picture in {@code input}, and runs {@code onOutput} for each that {@code output} then
   * holds.
   */
  public void push(long input, String filters, long output, Runnable onOutput) {
    String wanted = graphFor(input, filters);
    if (!wanted.equals(description)) {
      drain(output, onOutput);
    }
    Field.FRAME_PTS.set(input, frameCount++);
    feed(input, wanted);
    pull(output, onOutput);
  }

  /** Gives what is held back. */
  public void drain(long output, Runnable onOutput) {
    if (graph != 0) {
      Av.AV_BUFFERSRC_ADD_FRAME.checked(source, 0);
      pull(output, onOutput);
      close();
    }
  }

  private void pull(long output, Runnable onOutput) {
    for (int status = Av.AV_BUFFERSINK_GET_FRAME.status(sink, output);
        status != AvError.AGAIN && status != AvError.END_OF_FILE;
        status = Av.AV_BUFFERSINK_GET_FRAME.status(sink, output)) {
      AvError.check(status, MediaException.Kind.UNSUPPORTED, "a picture can't be converted");
      onOutput.run();
      Av.AV_FRAME_UNREF.call(output);
    }
  }

  /** The graph is built anew when its input changes. */
  private void feed(long avFrame, String wanted) {
    if (!wanted.equals(description)) {
      build(wanted);
    }
    Av.AV_BUFFERSRC_ADD_FRAME.checked(source, avFrame);
  }

  private String graphFor(long avFrame, String filters) {
    String main = sourceOf("in", avFrame) + "," + filters;
    return (layer == null
            ? main
            : main
                + "[main];"
                + sourceOf("layer", layer.avFrame())
                + "[layer];[main][layer]"
                + layer.blending())
        + ",buffersink@out";
  }

  private static String sourceOf(String name, long avFrame) {
    return ("buffer@" + name + "=time_base=1/1000000")
        + (":width=" + Field.FRAME_WIDTH.getInt(avFrame))
        + (":height=" + Field.FRAME_HEIGHT.getInt(avFrame))
        + (":pix_fmt=" + Field.FRAME_FORMAT.getInt(avFrame))
        + (":colorspace=" + Field.FRAME_COLORSPACE.getInt(avFrame))
        + (":range=" + Field.FRAME_COLOR_RANGE.getInt(avFrame));
  }

  private void build(String wanted) {
    close();
    graph = Av.AVFILTER_GRAPH_ALLOC.allocate();
    AvOptions.set(graph, Map.of("threads", Integer.toString(threadCount)));
    try (Arena arena = Arena.ofConfined()) {
      Av.AVFILTER_GRAPH_PARSE_PTR.checked(
          graph, NativeCalls.string(arena, wanted).address(), 0, 0, 0);
      Av.AVFILTER_GRAPH_CONFIG.checked(graph, 0);
    }
    source = filterNamed("buffer@in");
    sink = filterNamed("buffersink@out");
    if (layer != null) {
      feedOnly(filterNamed("buffer@layer"), layer.avFrame());
    }
    description = wanted;
  }

  private long filterNamed(String name) {
    try (Arena arena = Arena.ofConfined()) {
      return Av.AVFILTER_GRAPH_GET_FILTER.allocate(
          graph, NativeCalls.string(arena, name).address());
    }
  }

  /** After the end of its input, a filter goes on with the last picture. */
  private static void feedOnly(long input, long avFrame) {
    long reference = Av.AV_FRAME_ALLOC.allocate();
    try {
      Av.AV_FRAME_REF.checked(reference, avFrame);
      Field.FRAME_PTS.set(reference, 0);
      Av.AV_BUFFERSRC_ADD_FRAME.checked(input, reference);
      Av.AV_BUFFERSRC_ADD_FRAME.checked(input, 0);
    } finally {
      Av.AV_FRAME_FREE.free(reference);
    }
  }

  @Override
  public void close() {
    if (graph != 0) {
      Av.AVFILTER_GRAPH_FREE.free(graph);
      graph = 0;
      description = "";
    }
  }
}
