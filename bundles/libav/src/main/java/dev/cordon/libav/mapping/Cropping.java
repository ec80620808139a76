package dev.cordon.libav.mapping;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.lang.foreign.MemorySegment;
import java.util.stream.IntStream;

/**
 * The part of the picture that a container says to show. FFmpeg counts the margins: top, bottom,
 * left and right.
 */
public final class Cropping {
  private static final int MARGINS = 4;

  private Cropping() {}

  static MediaFormat read(long parameters) {
    MemorySegment side = SideData.ofParameters(parameters, AvConstants.AV_PKT_DATA_FRAME_CROPPING);
    if (side.byteSize() != MARGINS * Integer.BYTES) {
      return MediaFormat.EMPTY;
    }
    int[] margins = side.toArray(JAVA_INT);
    int right = Field.PAR_WIDTH.getInt(parameters) - 1 - margins[3];
    int bottom = Field.PAR_HEIGHT.getInt(parameters) - 1 - margins[1];
    return IntStream.of(margins).anyMatch(margin -> margin < 0)
            || right < margins[2]
            || bottom < margins[0]
        ? MediaFormat.EMPTY
        : MediaFormat.EMPTY
            .with(Keys.CROP_TOP, margins[0])
            .with(Keys.CROP_BOTTOM, bottom)
            .with(Keys.CROP_LEFT, margins[2])
            .with(Keys.CROP_RIGHT, right);
  }

  static void write(long parameters, MediaFormat format) {
    if (format.has(Keys.CROP_RIGHT)) {
      SideData.add(
          parameters,
          AvConstants.AV_PKT_DATA_FRAME_CROPPING,
          MemorySegment.ofArray(margins(format)));
    }
  }

  /** Crops an {@code AVFrame} of the track's size, without a copy. */
  public static void apply(MediaFormat track, long avFrame) {
    if (track.has(Keys.CROP_RIGHT)) {
      int[] margins = margins(track);
      for (int index = 0; index < MARGINS; index++) {
        Memory.set(Field.FRAME_CROP_TOP.in(avFrame) + (long) index * Long.BYTES, margins[index]);
      }
      AvError.check(
          Av.AV_FRAME_APPLY_CROPPING.status(avFrame, AvConstants.AV_FRAME_CROP_UNALIGNED),
          MediaException.Kind.UNSUPPORTED,
          "the crop lies outside the picture");
    }
  }

  private static int[] margins(MediaFormat format) {
    return new int[] {
      format.require(Keys.CROP_TOP),
      format.require(Keys.HEIGHT) - 1 - format.require(Keys.CROP_BOTTOM),
      format.require(Keys.CROP_LEFT),
      format.require(Keys.WIDTH) - 1 - format.require(Keys.CROP_RIGHT)
    };
  }
}
