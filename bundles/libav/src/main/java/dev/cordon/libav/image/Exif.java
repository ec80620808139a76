package dev.cordon.libav.image;

import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;

/** What an image's EXIF data says of its orientation. */
public final class Exif {
  /** What comes before the data in a JPEG, and in some other files. */
  public static final String PREFIX = "Exif\0\0";

  public static final int ORIENTATION = 0x112;

  /** The clockwise turn of each orientation from 1 to 8 (CIPA DC-008). */
  private static final List<Integer> DEGREES = List.of(0, 0, 180, 180, 90, 90, 270, 270);

  private static final Set<Integer> MIRRORED = Set.of(2, 4, 5, 7);
  private static final int MAX_BYTES = 1 << 20;

  private Exif() {}

  /** Returns the data and its orientation, or what is left of them in a damaged file. */
  public static MediaFormat describe(ByteBuffer data) {
    ByteBuffer tiff =
        FileBytes.text(data, 0, PREFIX.length()).equals(PREFIX)
            ? FileBytes.from(data, PREFIX.length())
            : data;
    return TiffDirectory.first(tiff)
        .map(
            first ->
                orientation(first)
                    .with(
                        tiff.limit() > MAX_BYTES
                            ? MediaFormat.EMPTY
                            : MediaFormat.EMPTY.with(Keys.EXIF, FileBytes.copy(tiff))))
        .orElse(MediaFormat.EMPTY);
  }

  public static MediaFormat orientation(TiffDirectory directory) {
    return orientation(directory.number(ORIENTATION, 0));
  }

  /** Returns the entry for an orientation, or none for a number that is none. */
  public static MediaFormat orientation(int orientation) {
    return orientation < 1 || orientation > DEGREES.size()
        ? MediaFormat.EMPTY
        : MediaFormat.EMPTY.with(Keys.EXIF_ORIENTATION, orientation);
  }

  /** Returns the turn and the mirroring that an image's orientation stands for. */
  static MediaFormat turnOf(MediaFormat image) {
    int orientation = image.get(Keys.EXIF_ORIENTATION, 1);
    return MediaFormat.EMPTY
        .with(Keys.ROTATION_DEGREES, DEGREES.get(orientation - 1))
        .with(Keys.MIRRORED, MIRRORED.contains(orientation) ? 1 : 0);
  }

  /** Returns the data for a picture that has been turned upright. */
  static Bytes upright(Bytes exif) {
    ByteBuffer copy = ByteBuffer.wrap(exif.toArray());
    TiffDirectory.first(copy).ifPresent(first -> first.setNumber(ORIENTATION, 1));
    return FileBytes.copy(copy);
  }
}
