package dev.cordon.media;

import java.awt.image.BufferedImage;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import java.util.ArrayList;
import java.util.List;

/** One raw picture. */
public final class VideoFrame implements Frame {
  private static final int ALIGNMENT_BYTES = 64;

  /** Where a plane's first row lies in the block, and how far apart its rows are. */
  public record PlaneLayout(long offsetBytes, int strideBytes) {}

  private final MediaFormat format;
  private final PixelFormat pixelFormat;
  private final int width;
  private final int height;
  private final Block block;
  private final List<PlaneLayout> layout;
  private final long timeUs;
  private final long durationUs;

  /**
   * Describes a picture that lies in a block, and takes over that reference.
   *
   * @param format at least what {@link MediaFormat#rawVideo} gives
   * @throws IllegalArgumentException if the planes don't fit the format or the block
   */
  public VideoFrame(
      MediaFormat format, Block block, List<PlaneLayout> layout, long timeUs, long durationUs) {
    this.format = format;
    this.pixelFormat = PixelFormat.labelled(format.require(Keys.PIXEL_FORMAT));
    this.width = format.require(Keys.WIDTH);
    this.height = format.require(Keys.HEIGHT);
    this.block = block;
    this.layout = List.copyOf(layout);
    this.timeUs = timeUs;
    this.durationUs = durationUs;
    checkLayout();
  }

  /** Allocates a picture with aligned rows, for the caller to fill through {@link #plane}. */
  public static VideoFrame allocate(
      BlockPool pool, MediaFormat format, long timeUs, long durationUs) {
    PixelFormat pixels = PixelFormat.labelled(format.require(Keys.PIXEL_FORMAT));
    int width = format.require(Keys.WIDTH);
    int height = format.require(Keys.HEIGHT);
    checkSize(width, height);
    List<PlaneLayout> layout = new ArrayList<>();
    long sizeBytes = 0;
    for (int plane = 0; plane < pixels.planeCount(); plane++) {
      int strideBytes =
          Math.ceilDiv(pixels.rowBytes(plane, width), ALIGNMENT_BYTES) * ALIGNMENT_BYTES;
      layout.add(new PlaneLayout(sizeBytes, strideBytes));
      sizeBytes += (long) strideBytes * pixels.rows(plane, height);
    }
    // Vector code may read a little past the last row.
    return new VideoFrame(
        format, pool.allocate(sizeBytes + ALIGNMENT_BYTES), layout, timeUs, durationUs);
  }

  private static void checkSize(int width, int height) {
    if (width <= 0 || height <= 0) {
      throw new IllegalArgumentException("a picture can't be " + width + "x" + height);
    }
  }

  private void checkLayout() {
    checkSize(width, height);
    if (layout.size() != pixelFormat.planeCount()) {
      throw new IllegalArgumentException(
          pixelFormat + " doesn't have " + layout.size() + " planes");
    }
    for (int index = 0; index < layout.size(); index++) {
      PlaneLayout plane = layout.get(index);
      if (plane.offsetBytes < 0
          || plane.strideBytes < pixelFormat.rowBytes(index, width)
          || plane.offsetBytes > block.sizeBytes() - spanBytes(index)) {
        throw new IllegalArgumentException("plane " + index + " doesn't fit its block");
      }
    }
  }

  private long spanBytes(int plane) {
    return (pixelFormat.rows(plane, height) - 1L) * layout.get(plane).strideBytes
        + pixelFormat.rowBytes(plane, width);
  }

  /** Returns the width in pixels. */
  public int width() {
    return width;
  }

  /** Returns the height in pixels. */
  public int height() {
    return height;
  }

  /** Returns how the samples are arranged. */
  public PixelFormat pixelFormat() {
    return pixelFormat;
  }

  /** Returns where each plane lies in {@link #block()}. */
  public List<PlaneLayout> layout() {
    return layout;
  }

  /** Returns a view of one plane, which is valid until this frame is closed. */
  public Plane plane(int index) {
    PlaneLayout plane = layout.get(index);
    return new Plane(
        block.memory().asSlice(plane.offsetBytes, spanBytes(index)),
        plane.strideBytes,
        pixelFormat.rowBytes(index, width),
        pixelFormat.rows(index, height));
  }

  /**
   * Fills the picture from a buffer that holds its planes in turn, without padding, and moves the
   * buffer's position past them.
   *
   * @throws IndexOutOfBoundsException if fewer than {@link #sizeBytes()} bytes remain
   * @throws ReadOnlyBufferException if another process allocated this frame
   */
  public void copyFromBuffer(ByteBuffer source) {
    if (block.memory().isReadOnly()) {
      throw new ReadOnlyBufferException();
    }
    if (source.remaining() < sizeBytes()) {
      throw new IndexOutOfBoundsException(
          "the frame takes " + sizeBytes() + " bytes, and was given " + source.remaining());
    }
    MemorySegment packed = MemorySegment.ofBuffer(source);
    int readBytes = 0;
    for (int index = 0; index < layout.size(); index++) {
      Plane plane = plane(index);
      for (long row = 0; row < plane.rows(); row++) {
        MemorySegment.copy(
            packed, readBytes, plane.data(), row * plane.strideBytes(), plane.rowBytes());
        readBytes += plane.rowBytes();
      }
    }
    source.position(source.position() + readBytes);
  }

  /** Fills the picture from the start of an array, as {@link #copyFromBuffer} does. */
  public void copyFromArray(byte[] source) {
    copyFromBuffer(ByteBuffer.wrap(source));
  }

  /**
   * Returns a copy of the picture, with 8 bits for each of red, green and blue, and for alpha if
   * the frame {@link Keys#HAS_ALPHA has any}. It needs no display.
   *
   * <p>YUV is converted by the frame's matrix and range, or by what players {@link
   * ColorAspects#assumedFor assume}. That runs on the calling thread; a reader that is asked for
   * {@link PixelFormat#RGB} has its worker do it, several times as fast. Nothing else changes: to
   * turn, scale or tone-map a picture, or to apply its ICC profile, ask its reader.
   */
  public BufferedImage toImage() {
    return RgbCopies.toImage(this);
  }

  /**
   * Returns the red, green and blue of each pixel in turn, row by row, each from 0 to 1. As a
   * tensor, that is height by width by 3. Colours are as for {@link #toImage()}, and transparent
   * parts become white.
   */
  public float[] toFloats() {
    return RgbCopies.toFloats(this, /* planar= */ false);
  }

  /** As {@link #toFloats()}, with all red first, then green, then blue: 3 by height by width. */
  public float[] toPlanarFloats() {
    return RgbCopies.toFloats(this, /* planar= */ true);
  }

  @Override
  public MediaFormat format() {
    return format;
  }

  @Override
  public Block block() {
    return block;
  }

  @Override
  public long timeUs() {
    return timeUs;
  }

  @Override
  public long durationUs() {
    return durationUs;
  }

  @Override
  public long sizeBytes() {
    long sizeBytes = 0;
    for (int plane = 0; plane < layout.size(); plane++) {
      sizeBytes += (long) pixelFormat.rowBytes(plane, width) * pixelFormat.rows(plane, height);
    }
    return sizeBytes;
  }

  @Override
  public VideoFrame retain() {
    return new VideoFrame(format, block.retain(), layout, timeUs, durationUs);
  }

  @Override
  public void copyTo(MemorySegment target) {
    long writtenBytes = 0;
    for (int index = 0; index < layout.size(); index++) {
      PlaneLayout plane = layout.get(index);
      int rowBytes = pixelFormat.rowBytes(index, width);
      for (long row = 0; row < pixelFormat.rows(index, height); row++) {
        block.copyTo(plane.offsetBytes + row * plane.strideBytes, target, writtenBytes, rowBytes);
        writtenBytes += rowBytes;
      }
    }
  }
}
