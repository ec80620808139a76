package dev.cordon.libav.image;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.cordon.libav.codec.PictureFilter;
import dev.cordon.libav.codec.Pictures;
import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.libav.mapping.PictureFields;
import dev.cordon.libav.mapping.PixelFormats;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** An {@code AVFrame} that is worked on in place. Whoever makes one closes it. */
public final class Picture implements AutoCloseable {
  private static final String ACCURATE = "+accurate_rnd+full_chroma_int+full_chroma_inp";
  private static final String SCALER = "flags=lanczos" + ACCURATE;

  /** Enlarges chroma as libjpeg and libwebp do. A sharper filter would add ringing to it. */
  private static final String CHROMA_SCALER = "flags=bilinear" + ACCURATE;

  private static final Pattern DEEP = Pattern.compile(".*(9|10|12|14|16|48|64)[lb]e");
  private static final Pattern WITH_ALPHA =
      Pattern.compile("yuva.*|gbrap.*|ya.*|pal8|.*(rgba|bgra|argb|abgr).*");

  private static final Set<Integer> BT601_MATRICES = Set.of(5, 6);

  private static final int STRIP_PIXELS = 1 << 15;

  /** For fewer pixels, starting threads costs more than they save. */
  private static final long THREADED_PIXELS = 2_000_000;

  final long avFrame = Av.AV_FRAME_ALLOC.allocate();

  Picture() {}

  /** Returns a picture of RGBA, of 16 bits or 8, that is transparent all over. */
  public static Picture blank(int width, int height, boolean deep) {
    Picture picture = new Picture();
    return picture.closingOnFailure(
        () -> {
          picture.allocate(width, height, deep);
          for (int y = 0; y < height; y++) {
            picture.row(y).fill((byte) 0);
          }
        });
  }

  /** Returns a picture of RGBA that is opaque black all over. */
  static Picture black(int width, int height, boolean deep) {
    Picture picture = new Picture();
    return picture.closingOnFailure(
        () -> {
          picture.allocate(width, height, deep);
          int[] samples = new int[4 * width];
          int opaque = picture.fullScale();
          Arrays.setAll(samples, at -> at % 4 == 3 ? opaque : 0);
          picture.setSamples(0, samples);
          for (int y = 1; y < height; y++) {
            picture.row(y).copyFrom(picture.row(0));
          }
        });
  }

  /** Returns a picture that only reads a frame's memory. */
  static Picture of(VideoFrame frame) {
    Picture picture = new Picture();
    Pictures.wrap(frame, picture.avFrame);
    return picture;
  }

  private void allocate(int width, int height, boolean deep) {
    Field.FRAME_FORMAT.setInt(avFrame, PixelFormats.code(rgba(deep)));
    Field.FRAME_WIDTH.setInt(avFrame, width);
    Field.FRAME_HEIGHT.setInt(avFrame, height);
    AvError.check(
        Av.AV_FRAME_GET_BUFFER.status(avFrame, 0),
        MediaException.Kind.LIMIT,
        "a picture of " + width + "x" + height + " is more than FFmpeg can hold");
  }

  static PixelFormat rgba(boolean deep) {
    return deep ? PixelFormat.RGBA16 : PixelFormat.RGBA;
  }

  /** Does some work on this picture and returns it, or else closes it and throws. */
  public Picture closingOnFailure(Runnable work) {
    try {
      work.run();
      return this;
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  public int width() {
    return Field.FRAME_WIDTH.getInt(avFrame);
  }

  public int height() {
    return Field.FRAME_HEIGHT.getInt(avFrame);
  }

  private String layout() {
    return Memory.text(Av.AV_GET_PIX_FMT_NAME.call(Field.FRAME_FORMAT.getInt(avFrame)));
  }

  /** Returns whether a sample has more than 8 bits. */
  public boolean isDeep() {
    return DEEP.matcher(layout()).matches();
  }

  boolean hasAlphaChannel() {
    return WITH_ALPHA.matcher(layout()).matches();
  }

  public boolean isYuv() {
    return PictureFilter.isYuv(layout());
  }

  /** Returns whether it is what most JPEG files hold: 4:2:0 of BT.601, at full range. */
  public boolean isJfifYuv() {
    ColorAspects colors = colors();
    return PixelFormats.of(Field.FRAME_FORMAT.getInt(avFrame)).equals(Optional.of(PixelFormat.I420))
        && colors.range() == ColorAspects.RANGE_FULL
        && BT601_MATRICES.contains(colors.matrix())
        && colors.primaries() == ColorAspects.UNSPECIFIED
        && colors.transfer() == ColorAspects.UNSPECIFIED;
  }

  public ColorAspects colors() {
    return PictureFields.OF_FRAME.read(avFrame).colors();
  }

  /** Says what the samples mean, and changes none. */
  public void setColors(ColorAspects colors) {
    PictureFields.OF_FRAME.write(
        avFrame, new PictureFields.Picture(width(), height(), new Rational(0, 1), colors));
  }

  /** Runs it through FFmpeg's filters. */
  public void filter(String filters) {
    // Takes reserved colour codes out, which the filters would refuse.
    setColors(colors());
    int threads =
        (long) width() * height() < THREADED_PIXELS
            ? 1
            : Runtime.getRuntime().availableProcessors();
    try (PictureFilter filter = new PictureFilter(threads)) {
      filter.apply(avFrame, filters);
    } catch (MediaException e) {
      throw e.kind() == MediaException.Kind.LIMIT
          ? e
          : new MediaException(
              MediaException.Kind.UNSUPPORTED,
              "its colours or its layout can't be converted; save it again in sRGB",
              e);
    }
  }

  private void leaveRareMatrix() {
    if (!isYuv()) {
      return;
    }
    ColorAspects colors = colors();
    String rgb = (hasAlphaChannel() ? "gbrap" : "gbrp") + (isDeep() ? "16le" : "");
    RareMatrices.toRgb(colors, rgb)
        .ifPresent(
            filters -> {
              // zimg takes no odd size with subsampled chroma, and the scaler no rare matrix.
              setColors(
                  new ColorAspects(
                      colors.primaries(),
                      colors.transfer(),
                      ColorAspects.UNSPECIFIED,
                      colors.range()));
              filter(
                  "scale="
                      + SCALER
                      + ",format="
                      + (hasAlphaChannel() ? "yuva444p" : "yuv444p")
                      + (isDeep() ? "16le" : ""));
              setColors(colors);
              filter(filters);
            });
  }

  /** Applies a format's turn and mirroring. */
  void turn(MediaFormat format) {
    String filters = PictureFilter.turn(format);
    if (!filters.isEmpty()) {
      filter(filters.substring(1));
    }
  }

  /** Converts it to one of FFmpeg's layouts. */
  public void convertTo(String layout) {
    if (!layout().equals(layout)) {
      leaveRareMatrix();
      String scaler = PictureFilter.goesByPlanarRgb(avFrame, layout) ? CHROMA_SCALER : SCALER;
      filter("scale=" + scaler + "," + PictureFilter.exactlyTo(avFrame, layout));
    }
  }

  /** Converts it to RGBA of 16 bits or 8. */
  public void toRgba(boolean deep) {
    convertTo(PixelFormats.name(rgba(isDeep())));
    if (deep != isDeep()) {
      // FFmpeg would go by way of YUV, which is not exact.
      try (Picture other = new Picture()) {
        other.allocate(width(), height(), deep);
        other.setColors(colors());
        for (int y = 0; y < height(); y++) {
          int[] samples = samples(y);
          for (int at = 0; at < samples.length; at++) {
            samples[at] = deep ? samples[at] * 257 : (samples[at] + 128) / 257;
          }
          other.setSamples(y, samples);
        }
        replaceWith(other);
      }
    }
  }

  /** Takes another picture's pixels, and leaves it empty. */
  void replaceWith(Picture other) {
    Av.AV_FRAME_UNREF.call(avFrame);
    Av.AV_FRAME_MOVE_REF.call(avFrame, other.avFrame);
  }

  /** Converts it to RGBA of its own depth, at a size. */
  public void resize(int width, int height) {
    boolean deep = isDeep();
    if (width == width() && height == height()) {
      toRgba(deep);
      return;
    }
    leaveRareMatrix();
    if (hasAlphaChannel()) {
      toRgba(deep);
    }
    // Otherwise the colour of unseen pixels would bleed into their neighbours.
    boolean weighted = hasAlphaChannel() && !isOpaque();
    if (weighted) {
      Alpha.premultiply(this);
    }
    filter(
        "scale="
            + width
            + ":"
            + height
            + ":"
            + SCALER
            + ","
            + PictureFilter.exactlyTo(avFrame, PixelFormats.name(rgba(deep))));
    if (weighted) {
      Alpha.unpremultiply(this);
    }
  }

  /** Returns a copy of a picture of RGBA. */
  public Picture copy() {
    Picture copy = blank(width(), height(), isDeep());
    copy.paste(this, 0, 0);
    copy.setColors(colors());
    return copy;
  }

  /** Returns some rows of a picture that has one plane. They stay in the same memory. */
  public Picture band(int top, int rowCount) {
    Objects.checkFromIndexSize(top, rowCount, height());
    Picture band = new Picture();
    return band.closingOnFailure(
        () -> {
          Av.AV_FRAME_REF.checked(band.avFrame, avFrame);
          Field.FRAME_DATA.set(band.avFrame, rowAddress(0, top));
          Field.FRAME_HEIGHT.setInt(band.avFrame, rowCount);
        });
  }

  /** Puts RGBA of the same depth in place of some of these pixels. What lies outside is dropped. */
  public void paste(Picture part, int left, int top) {
    long pixelBytes = isDeep() ? 8 : 4;
    long from = Math.max(0, left);
    long count = Math.min(width(), (long) left + part.width()) - from;
    for (int y = Math.max(0, top);
        count > 0 && y < Math.min(height(), (long) top + part.height());
        y++) {
      MemorySegment.copy(
          part.row(y - top),
          (from - left) * pixelBytes,
          row(y),
          from * pixelBytes,
          count * pixelBytes);
    }
  }

  /** Returns a row of a picture that has one plane. */
  public MemorySegment row(int y) {
    PixelFormat pixels = PixelFormats.of(Field.FRAME_FORMAT.getInt(avFrame)).orElseThrow();
    return Memory.at(
        Field.FRAME_DATA.get(avFrame)
            + (long) Objects.checkIndex(y, height()) * Field.FRAME_LINESIZE.getInt(avFrame),
        pixels.rowBytes(0, width()));
  }

  /** Returns where a row of a plane starts. */
  public long rowAddress(int plane, int y) {
    return Field.FRAME_DATA.get(avFrame + (long) plane * Long.BYTES)
        + (long) y * Field.FRAME_LINESIZE.getInt(avFrame + (long) plane * Integer.BYTES);
  }

  /** Returns whether every pixel of a picture of RGBA is opaque. */
  public boolean isOpaque() {
    return Pictures.isOpaque(avFrame, isDeep());
  }

  /** Returns the value of a sample that is white or opaque. */
  public int fullScale() {
    return isDeep() ? 0xFFFF : 0xFF;
  }

  /** Returns a row of a picture of RGBA: four samples for each pixel. */
  public int[] samples(int y) {
    MemorySegment row = row(y);
    int[] samples = new int[4 * width()];
    if (row.byteSize() > samples.length) {
      short[] stored = row.toArray(JAVA_SHORT_UNALIGNED);
      for (int at = 0; at < samples.length; at++) {
        samples[at] = stored[at] & 0xFFFF;
      }
    } else {
      byte[] stored = row.toArray(JAVA_BYTE);
      for (int at = 0; at < samples.length; at++) {
        samples[at] = stored[at] & 0xFF;
      }
    }
    return samples;
  }

  /** Replaces a row of a picture of RGBA. */
  public void setSamples(int y, int[] samples) {
    Av.AV_FRAME_MAKE_WRITABLE.checked(avFrame);
    MemorySegment row = row(y);
    if (row.byteSize() > samples.length) {
      short[] stored = new short[samples.length];
      for (int at = 0; at < samples.length; at++) {
        stored[at] = (short) samples[at];
      }
      row.copyFrom(MemorySegment.ofArray(stored));
    } else {
      byte[] stored = new byte[samples.length];
      for (int at = 0; at < samples.length; at++) {
        stored[at] = (byte) samples[at];
      }
      row.copyFrom(MemorySegment.ofArray(stored));
    }
  }

  /** Changes each pixel of a picture of RGBA. */
  public void editPixels(PixelEdit edit) {
    for (int y = 0; y < height(); y++) {
      int[] samples = samples(y);
      for (int at = 0; at < samples.length; at += 4) {
        edit.apply(samples, at);
      }
      setSamples(y, samples);
    }
  }

  /** Has a picture of RGBA changed some rows at a time, which come as bytes with no padding. */
  void editStrips(Consumer<byte[]> edit) {
    Av.AV_FRAME_MAKE_WRITABLE.checked(avFrame);
    long rowBytes = row(0).byteSize();
    int stripRows = Math.ceilDiv(STRIP_PIXELS, width());
    for (int top = 0; top < height(); top += stripRows) {
      int rows = Math.min(stripRows, height() - top);
      byte[] bytes = new byte[Math.toIntExact(rows * rowBytes)];
      MemorySegment strip = MemorySegment.ofArray(bytes);
      for (int y = 0; y < rows; y++) {
        MemorySegment.copy(
            Memory.at(rowAddress(0, top + y), rowBytes), 0, strip, y * rowBytes, rowBytes);
      }
      edit.accept(bytes);
      for (int y = 0; y < rows; y++) {
        MemorySegment.copy(
            strip, y * rowBytes, Memory.at(rowAddress(0, top + y), rowBytes), 0, rowBytes);
      }
    }
  }

  /** Changes the four samples that start at an index. */
  public interface PixelEdit {
    void apply(int[] samples, int at);
  }

  @Override
  public void close() {
    Av.AV_FRAME_FREE.free(avFrame);
  }
}
