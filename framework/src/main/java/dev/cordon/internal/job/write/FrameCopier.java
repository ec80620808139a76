package dev.cordon.internal.job.write;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;

import dev.cordon.media.BlockPool;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Plane;
import dev.cordon.media.VideoFrame;
import java.awt.AlphaComposite;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;

/** Copies an application's pictures into memory that a worker can read. */
final class FrameCopier {
  private static final ValueLayout.OfInt RGBA = JAVA_INT_UNALIGNED.withOrder(ByteOrder.BIG_ENDIAN);

  /** An image of another type is redrawn in strips of this height, to spare the heap. */
  private static final int STRIP_ROWS = 64;

  private FrameCopier() {}

  static MediaFormat formatOf(BufferedImage image) {
    MediaFormat format =
        MediaFormat.rawVideo(PixelFormat.RGBA, image.getWidth(), image.getHeight());
    return image.getColorModel().hasAlpha() ? format.with(Keys.HAS_ALPHA, 1) : format;
  }

  /** Returns a frame at time 0, which the caller closes. */
  static VideoFrame copy(BufferedImage image, BlockPool pool) {
    VideoFrame frame = VideoFrame.allocate(pool, formatOf(image), 0, 0);
    Plane plane = frame.plane(0);
    if (image.getType() == BufferedImage.TYPE_INT_RGB
        || image.getType() == BufferedImage.TYPE_INT_ARGB) {
      copyRows(image, plane, 0);
      return frame;
    }
    BufferedImage strip =
        new BufferedImage(
            image.getWidth(),
            STRIP_ROWS,
            image.getColorModel().hasAlpha()
                ? BufferedImage.TYPE_INT_ARGB
                : BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = strip.createGraphics();
    graphics.setComposite(AlphaComposite.Src);
    for (int top = 0; top < image.getHeight(); top += STRIP_ROWS) {
      int rows = Math.min(STRIP_ROWS, image.getHeight() - top);
      graphics.drawImage(image.getSubimage(0, top, image.getWidth(), rows), 0, 0, null);
      copyRows(strip, plane, top);
    }
    graphics.dispose();
    return frame;
  }

  private static void copyRows(BufferedImage image, Plane plane, int top) {
    int opaque = image.getColorModel().hasAlpha() ? 0 : 0xFF;
    int[] row = new int[image.getWidth()];
    for (int y = 0; y < Math.min(image.getHeight(), plane.rows() - top); y++) {
      image.getRaster().getDataElements(0, y, row.length, 1, row);
      for (int x = 0; x < row.length; x++) {
        row[x] = Integer.rotateLeft(row[x], Byte.SIZE) | opaque;
      }
      MemorySegment.copy(
          row, 0, plane.data(), RGBA, (long) (top + y) * plane.strideBytes(), row.length);
    }
  }

  /** Returns a frame at time 0, which the caller closes. */
  static VideoFrame copy(VideoFrame picture, BlockPool pool) {
    VideoFrame frame = VideoFrame.allocate(pool, picture.format(), 0, 0);
    for (int index = 0; index < picture.layout().size(); index++) {
      VideoFrame.PlaneLayout from = picture.layout().get(index);
      Plane to = frame.plane(index);
      for (long row = 0; row < to.rows(); row++) {
        picture
            .block()
            .copyTo(
                from.offsetBytes() + row * from.strideBytes(),
                to.data(),
                row * to.strideBytes(),
                to.rowBytes());
      }
    }
    return frame;
  }
}
