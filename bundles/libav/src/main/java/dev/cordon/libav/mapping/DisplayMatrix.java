package dev.cordon.libav.mapping;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.lang.foreign.MemorySegment;

/** A track's turn and mirroring, as the 3x3 matrix of ISO/IEC 14496-12, 6.2.2. */
final class DisplayMatrix {
  private static final int ONE = 1 << 16;
  private static final int BYTES = 9 * Integer.BYTES;

  private DisplayMatrix() {}

  static MediaFormat read(long parameters) {
    MemorySegment side = SideData.ofParameters(parameters, AvConstants.AV_PKT_DATA_DISPLAYMATRIX);
    if (side.byteSize() < BYTES) {
      return MediaFormat.EMPTY;
    }
    int[] matrix = side.asSlice(0, BYTES).toArray(JAVA_INT);
    boolean mirrored = (long) matrix[0] * matrix[4] < (long) matrix[1] * matrix[3];
    double radians = Math.atan2(matrix[1], mirrored ? -(double) matrix[0] : matrix[0]);
    MediaFormat format =
        MediaFormat.EMPTY.with(
            Keys.ROTATION_DEGREES, Math.floorMod(Math.round(radians / (Math.PI / 2)), 4) * 90);
    return mirrored ? format.with(Keys.MIRRORED, 1) : format;
  }

  static void write(long parameters, MediaFormat format) {
    double radians = Math.toRadians(format.get(Keys.ROTATION_DEGREES, 0));
    int mirror = format.get(Keys.MIRRORED, 0) == 1 ? -1 : 1;
    if (radians == 0 && mirror == 1) {
      return;
    }
    int cos = (int) Math.round(Math.cos(radians) * ONE);
    int sin = (int) Math.round(Math.sin(radians) * ONE);

    int[] matrix = {mirror * cos, sin, 0, mirror * -sin, cos, 0, 0, 0, 1 << 30};
    SideData.add(parameters, AvConstants.AV_PKT_DATA_DISPLAYMATRIX, MemorySegment.ofArray(matrix));
  }
}
