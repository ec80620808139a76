package dev.cordon.jpeg;

import dev.cordon.libav.image.Decoding;
import dev.cordon.libav.image.Exif;
import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.JdkReader;
import dev.cordon.libav.image.Picture;
import dev.cordon.libav.image.Srgb;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** A JPEG's segments up to its first scan (ITU-T T.81, annex B). */
public final class JpegFile {
  static final int APP1 = 0xE1;
  static final int APP2 = 0xE2;
  static final String ICC_PREFIX = "ICC_PROFILE\0";

  private static final int APP0 = 0xE0;
  private static final int APP14 = 0xEE;
  private static final int START_OF_SCAN = 0xDA;
  private static final int END_OF_IMAGE = 0xD9;
  private static final int PROGRESSIVE = 0xC2;
  private static final int FIRST_ARITHMETIC = 0xC9;

  /** The markers from C0 to CF that start no frame. */
  private static final Set<Integer> TABLES = Set.of(0xC4, 0xC8, 0xCC);

  /** Scaled decoding is coarse, so it leaves the last part of the way to a better filter. */
  private static final double HEADROOM = 1.5;

  private static final int MAX_HALVINGS = 3;

  private final ByteBuffer file;
  private final SortedMap<Integer, ByteBuffer> profileParts = new TreeMap<>();
  private MediaFormat frame = MediaFormat.EMPTY;
  private MediaFormat metadata = MediaFormat.EMPTY;
  private int frameMarker;
  private int componentCount;
  private boolean namesRgb;
  private boolean tidy = true;
  private int adobeTransform = -1;
  private final int scanStart;

  /** Reads the JPEG at the start of a buffer. Anything may follow it. */
  public JpegFile(ByteBuffer bytes) {
    file = bytes.slice().position(2);
    for (int marker = nextMarker(); marker != START_OF_SCAN; marker = nextMarker()) {
      int length = file.getChar() - Short.BYTES;
      read(marker, file.slice(file.position(), length));
      file.position(file.position() + length);
    }
    scanStart = file.position();
    if (frame.isEmpty()) {
      throw MediaException.malformed("it has no frame header; get the file again");
    }
  }

  /** Passes over padding, stray bytes, and the markers that have no segment. */
  private int nextMarker() {
    for (int previous = 0, next = file.get() & 0xFF; ; previous = next, next = file.get() & 0xFF) {
      if (previous == 0xFF
          && next >= 0xC0
          && next != 0xFF
          && (next < 0xD0 || next > END_OF_IMAGE)) {
        return next;
      }
      tidy &= next == 0xFF;
    }
  }

  private void read(int marker, ByteBuffer segment) {
    String start = FileBytes.text(segment, 0, ICC_PREFIX.length() + 2);
    if (marker < 0xD0 && !TABLES.contains(marker)) {
      frameMarker = marker;
      frame =
          StoredImage.describe(
              MediaTypes.IMAGE_JPEG, segment.getChar(3), segment.getChar(1), segment.get(0), false);
      componentCount = segment.get(5);
      namesRgb = start.matches("(?s).{6}R..G..B.*");
    } else if (marker == APP0 && start.matches("(?s)JFIF\0.{7,}")) {
      metadata =
          metadata.with(
              StoredImage.pixelShape(
                  /* width= */ segment.getChar(10), /* height= */ segment.getChar(8)));
    } else if (marker == APP1
        && start.startsWith("Exif\0")
        && segment.limit() > Exif.PREFIX.length()) {
      metadata = Exif.describe(FileBytes.from(segment, Exif.PREFIX.length())).with(metadata);
    } else if (marker == APP2 && start.matches("(?s)" + ICC_PREFIX + "..")) {
      profileParts.putIfAbsent(
          segment.get(ICC_PREFIX.length()) & 0xFF, FileBytes.from(segment, start.length()));
    } else if (marker == APP14 && start.matches("(?s)Adobe.{7,}")) {
      adobeTransform = segment.get(11);
    }
  }

  /** CMYK comes out as sRGB, so its profile is left out. */
  public MediaFormat format() {
    MediaFormat format = frame.with(metadata);
    return profile()
        .filter(unused -> componentCount != 4)
        .map(icc -> format.with(Keys.ICC_PROFILE, icc))
        .orElse(format);
  }

  private Optional<Bytes> profile() {
    return profileParts.isEmpty()
        ? Optional.empty()
        : Optional.of(FileBytes.copy(FileBytes.join(List.copyOf(profileParts.values()))));
  }

  /** Returns whether it is baseline or progressive. A sensor's data is lossless. */
  public boolean isLossy() {
    return frameMarker <= PROGRESSIVE;
  }

  /** Returns whether no stray bytes lie between its segments. */
  public boolean isTidy() {
    return tidy;
  }

  /** Returns where the first end marker after the header ends, unless the file is cut short. */
  public OptionalInt end() {
    for (int at = scanStart; at < file.limit() - 1; at++) {
      if (file.get(at) == (byte) 0xFF && file.get(at + 1) == (byte) END_OF_IMAGE) {
        return OptionalInt.of(at + 2);
      }
    }
    return OptionalInt.empty();
  }

  /** Returns its picture, at no less than a share of its width and height. */
  public Picture decode(Decoding job, double neededShare) {
    job.checkSize(frame.require(Keys.WIDTH), frame.require(Keys.HEIGHT));
    if (frameMarker >= FIRST_ARITHMETIC) {
      throw MediaException.unsupported(
          "it uses arithmetic coding, which Cordon lacks; convert it with jpegtran");
    }
    if (end().isEmpty()) {
      job.warn("it is cut short, so a part of its picture may be missing");
    }
    if (componentCount == 4) {
      return fromInks(job);
    }
    int halvings =
        isLossy() && frame.require(Keys.BITS_PER_SAMPLE) == Byte.SIZE
            ? Math.clamp(Math.getExponent(1 / (neededShare * HEADROOM)), 0, MAX_HALVINGS)
            : 0;
    return JdkReader.ifRefused(
        () -> job.decode("mjpeg", Map.of("lowres", Integer.toString(halvings)), file),
        () -> fromComponents(job));
  }

  /** FFmpeg knows only the usual kinds of subsampling. */
  private Picture fromComponents(Decoding job) {
    Picture picture = JdkReader.components(file, job);
    if (componentCount == 1) {
      picture.editPixels((samples, at) -> Arrays.fill(samples, at + 1, at + 3, samples[at]));
    } else if (!namesRgb && adobeTransform != 0) {
      picture.editPixels(JpegFile::toRgb);
    }
    return picture;
  }

  /**
   * FFmpeg would mix the inks without their profile. Adobe stores them inverted, and YCCK's first
   * three as YCbCr.
   */
  private Picture fromInks(Decoding job) {
    Picture picture = JdkReader.components(file, job);
    picture.editPixels(
        (samples, at) -> {
          if (adobeTransform == 2) {
            toRgb(samples, at);
          }
          for (int ink = adobeTransform == 2 ? 3 : 0; ink < 4; ink++) {
            samples[at + ink] = 0xFF - samples[at + ink];
          }
        });
    boolean managed = profile().filter(icc -> Srgb.byProfile(picture, icc, 4)).isPresent();
    picture.editPixels(
        (samples, at) -> {
          for (int ink = at; ink < at + 3 && !managed; ink++) {
            samples[ink] = (0xFF - samples[ink]) * (0xFF - samples[at + 3]) / 0xFF;
          }
          samples[at + 3] = 0xFF;
        });
    return picture;
  }

  /** ITU-T T.871, clause 7. */
  private static void toRgb(int[] samples, int at) {
    int luma = samples[at];
    int blue = samples[at + 1] - 128;
    int red = samples[at + 2] - 128;
    samples[at] = Math.clamp(Math.round(luma + 1.402 * red), 0, 0xFF);
    samples[at + 1] = Math.clamp(Math.round(luma - 0.3441 * blue - 0.7141 * red), 0, 0xFF);
    samples[at + 2] = Math.clamp(Math.round(luma + 1.772 * blue), 0, 0xFF);
  }
}
