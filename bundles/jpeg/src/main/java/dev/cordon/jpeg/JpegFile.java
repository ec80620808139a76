package dev.cordon.jpeg;

import dev.cordon.libav.image.Decoding;
import dev.cordon.libav.image.Exif;
import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.Inks;
import dev.cordon.libav.image.JdkReader;
import dev.cordon.libav.image.Picture;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A JPEG's segments up to its first scan (ITU-T T.81, annex B). */
public final class JpegFile {
  static final int APP0 = 0xE0;
  static final int APP1 = 0xE1;
  static final int APP2 = 0xE2;
  static final String ICC_PREFIX = "ICC_PROFILE\0";

  private static final int APP14 = 0xEE;
  private static final int FIRST_ARITHMETIC = 0xC9;

  /** The fields of JFIF's segment, and of Adobe's, that are read here end after these bytes. */
  private static final int FIELDS_BYTES = 12;

  private static final Pattern RGB_NAMES = Pattern.compile("(?s).{6}R..G..B.*");

  /** The marker and the length of the segment that gives a height late. */
  private static final int LINE_COUNT_HEAD = 0xFFDC0004;

  /** Scaled decoding is coarse, so it leaves the last part of the way to a better filter. */
  private static final double HEADROOM = 1.5;

  private static final int MAX_HALVINGS = 3;

  private final ByteBuffer file;
  private final SortedMap<Integer, ByteBuffer> profileParts = new TreeMap<>();
  private final List<Segment> header = new ArrayList<>();
  private MediaFormat frame = MediaFormat.EMPTY;
  private MediaFormat metadata = MediaFormat.EMPTY;
  private int frameMarker;
  private int componentCount;
  private boolean namesRgb;
  private boolean jfif;
  private boolean tidy = true;
  private int adobeTransform = -1;
  private final int scanStart;

  /** Reads the JPEG at the start of a buffer. Anything may follow it. */
  public JpegFile(ByteBuffer bytes) {
    file = bytes.slice().position(2);
    while (header.isEmpty() || header.getLast().marker() != Segment.START_OF_SCAN) {
      int start = file.position();
      if (!Segment.skipToMarker(file)) {
        throw MediaException.malformed("it ends before its picture starts; get the file again");
      }
      tidy &= IntStream.range(start, file.position()).allMatch(at -> file.get(at) == (byte) 0xFF);
      header.add(withHeight(Segment.read(file)));
      read(header.getLast());
    }
    scanStart = file.position();
    if (frame.isEmpty()) {
      throw MediaException.malformed("it has no frame header; get the file again");
    }
  }

  /** A scanner may not know the height until it has written the first scan (T.81, B.2.5). */
  private Segment withHeight(Segment segment) {
    if (!segment.startsFrame() || segment.data().getChar(1) != 0) {
      return segment;
    }
    ByteBuffer fields = FileBytes.join(List.of(segment.data()));
    IntStream.range(file.position(), file.limit() - Integer.BYTES - 1)
        .filter(at -> file.getInt(at) == LINE_COUNT_HEAD)
        .findFirst()
        .ifPresent(at -> fields.putChar(1, file.getChar(at + Integer.BYTES)));
    return new Segment(segment.marker(), fields);
  }

  private void read(Segment next) {
    int marker = next.marker();
    ByteBuffer segment = next.data();
    String start = FileBytes.text(segment, 0, ICC_PREFIX.length() + 2);
    if (marker == Segment.START_OF_IMAGE || marker == Segment.END_OF_IMAGE) {
      tidy = false;
    } else if (next.startsFrame()) {
      frameMarker = marker;
      frame =
          StoredImage.describe(
              MediaTypes.IMAGE_JPEG, segment.getChar(3), segment.getChar(1), segment.get(0), false);
      componentCount = segment.get(5);
      namesRgb = RGB_NAMES.matcher(start).matches();
    } else if (marker == APP0 && start.startsWith("JFIF\0") && start.length() >= FIELDS_BYTES) {
      jfif = true;
      metadata =
          metadata.with(
              StoredImage.pixelShape(
                  /* width= */ segment.getChar(10), /* height= */ segment.getChar(8)));
    } else if (marker == APP1
        && start.startsWith("Exif\0")
        && segment.limit() > Exif.PREFIX.length()) {
      metadata = Exif.describe(FileBytes.from(segment, Exif.PREFIX.length())).with(metadata);
    } else if (marker == APP2
        && start.startsWith(ICC_PREFIX)
        && start.length() > ICC_PREFIX.length() + 1) {
      profileParts.putIfAbsent(
          segment.get(ICC_PREFIX.length()) & 0xFF, FileBytes.from(segment, start.length()));
    } else if (marker == APP14 && start.startsWith("Adobe") && start.length() >= FIELDS_BYTES) {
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
    return frameMarker <= Segment.PROGRESSIVE_FRAME;
  }

  /** Returns whether no stray bytes lie between its segments. */
  public boolean isTidy() {
    return tidy;
  }

  /** Returns where the first end marker after the header ends, unless the file is cut short. */
  public OptionalInt end() {
    for (int at = scanStart; at < file.limit() - 1; at++) {
      if (file.get(at) == (byte) 0xFF && file.get(at + 1) == (byte) Segment.END_OF_IMAGE) {
        return OptionalInt.of(at + 2);
      }
    }
    return OptionalInt.empty();
  }

  /** Returns its picture, at no less than a share of its width and height. */
  public Picture decode(Decoding job, double neededShare) {
    job.checkSize(frame.require(Keys.WIDTH), frame.require(Keys.HEIGHT));
    if (frameMarker >= FIRST_ARITHMETIC && frameMarker != Segment.JPEG_LS_FRAME) {
      throw MediaException.unsupported(
          "it uses arithmetic coding, which Cordon lacks; convert it with jpegtran");
    }
    if (!isLossy() || frame.require(Keys.BITS_PER_SAMPLE) != Byte.SIZE) {
      // The JDK reads none of these, and FFmpeg would leave a missing part green.
      if (end().isEmpty()) {
        throw MediaException.malformed("it is cut short; get the file again");
      }
      String decoder = frameMarker == Segment.JPEG_LS_FRAME ? "jpegls" : "mjpeg";
      return job.noticingDamage(options -> job.decode(decoder, options, file));
    }
    PlainJpeg plain = new PlainJpeg(header, FileBytes.from(file, scanStart));
    ByteBuffer bytes = plain.toFile();
    if (!plain.isWhole()) {
      job.warnOfDamage();
    }
    if (componentCount == 4) {
      return fromInks(JdkReader.components(bytes, job), job);
    }
    if (!plain.isWhole() || isRgb()) {
      return fromComponents(JdkReader.components(bytes, job));
    }
    Map<String, String> options = new HashMap<>(Decoding.STRICT);
    int halvings = Math.clamp(Math.getExponent(1 / (neededShare * HEADROOM)), 0, MAX_HALVINGS);
    options.put("lowres", Integer.toString(halvings));
    // FFmpeg is the faster, but knows only the usual kinds of subsampling, and no damage.
    return JdkReader.ifRefused(
        () -> job.decode("mjpeg", options, bytes),
        () -> fromComponents(JdkReader.components(bytes, job)));
  }

  /** JFIF is always YCbCr. Without it Adobe's segment tells, and else the components' names. */
  private boolean isRgb() {
    return componentCount == 3 && !jfif && (adobeTransform < 0 ? namesRgb : adobeTransform == 0);
  }

  private Picture fromComponents(Picture picture) {
    if (componentCount < 3) {
      picture.editPixels((samples, at) -> Arrays.fill(samples, at + 1, at + 3, samples[at]));
    } else if (!isRgb()) {
      picture.editPixels(JpegFile::toRgb);
    }
    return picture;
  }

  /**
   * FFmpeg would mix the inks without their profile. Adobe stores them inverted, and YCCK's first
   * three as YCbCr.
   */
  private Picture fromInks(Picture picture, Decoding job) {
    picture.editPixels(
        (samples, at) -> {
          if (adobeTransform == 2) {
            toRgb(samples, at);
          }
          for (int ink = adobeTransform == 2 ? 3 : 0; ink < 4; ink++) {
            samples[at + ink] = 0xFF - samples[at + ink];
          }
        });
    Inks.toSrgb(picture, profile(), job);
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
