package dev.cordon.raw;

import dev.cordon.libav.image.Decoding;
import dev.cordon.libav.image.Exif;
import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.libav.image.TiffDirectory;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** A camera's raw file. */
public final class RawFile {
  /** The first bytes of TIFF, ORF, RW2 and RAF. */
  public static final String SIGNATURE =
      "II\\*\\x00|MM\\x00\\*|IIR[OS]|MMOR|IIU\\x00|FUJIFILMCCD-RAW";

  private static final int MAKE = 0x10F;
  private static final int MODEL = 0x110;
  private static final int CFA_PATTERN = 0x828E;
  private static final int DNG_VERSION = 0xC612;
  private static final String DNG = "image/x-adobe-dng";

  /** A colour filter array, and linear raw. */
  private static final Set<Integer> SENSOR_PHOTOMETRICS = Set.of(32803, 34892);

  /** Sony's, Samsung's, Nikon's and Pentax's own. */
  private static final Set<Integer> SENSOR_COMPRESSIONS =
      Set.of(32767, 32769, 32770, 32772, 34713, 65535);

  private final String type;
  private final List<TiffDirectory> directories;

  /** The smallest first. */
  private final List<Preview> previews;

  public RawFile(ByteBuffer file) {
    directories = TiffDirectory.first(file).map(TiffDirectory::all).orElse(List.of());
    type = typeOf(FileBytes.text(file, 0, 10));
    // A DNG says where its previews are, and its sensor's data may be a JPEG too.
    previews =
        Stream.concat(
                directories.stream().flatMap(directory -> Preview.of(directory, file).stream()),
                type.equals(DNG) ? Stream.empty() : Preview.search(file).stream())
            .sorted(Comparator.comparingLong(Preview::pixelCount))
            .toList();
  }

  private String typeOf(String head) {
    if (head.startsWith("FUJI")) {
      return "image/x-fuji-raf";
    } else if (head.matches("(?s)(IIR|MMO).*")) {
      return "image/x-olympus-orf";
    } else if (head.startsWith("IIU")) {
      return "image/x-panasonic-rw2";
    } else if (head.endsWith("CR")) {
      return "image/x-canon-cr2";
    }
    TiffDirectory first = directories.getFirst();
    if (first.has(DNG_VERSION)) {
      return DNG;
    }
    // A picture that was exported as TIFF names its camera too.
    String maker =
        directories.stream().anyMatch(RawFile::holdsSensorData)
            ? first.text(MAKE).toUpperCase(Locale.ROOT).split("[^A-Z]", 2)[0]
            : "";
    return switch (maker) {
      case "SONY" -> "image/x-sony-arw";
      case "NIKON" ->
          first.text(MODEL).startsWith("COOLPIX") ? "image/x-nikon-nrw" : "image/x-nikon-nef";
      case "PENTAX", "RICOH" -> "image/x-pentax-pef";
      case "SAMSUNG" -> "image/x-samsung-srw";
      default ->
          throw MediaException.unsupported(
              "it is a TIFF, or a raw file of a type that Cordon doesn't read; convert it to PNG or"
                  + " DNG");
    };
  }

  private static boolean holdsSensorData(TiffDirectory directory) {
    return directory.has(CFA_PATTERN)
        || SENSOR_PHOTOMETRICS.contains(directory.number(Preview.PHOTOMETRIC, 0))
        || SENSOR_COMPRESSIONS.contains(directory.number(Preview.COMPRESSION, 0));
  }

  /** Describes the largest preview, or the sensor if there is none. */
  public MediaFormat format() {
    if (!previews.isEmpty()) {
      return formatOf(previews.getLast());
    }
    TiffDirectory largest =
        directories.stream()
            .max(Comparator.comparingInt(directory -> directory.number(Preview.WIDTH, 0)))
            .orElseThrow();
    return StoredImage.describe(
            type,
            largest.number(Preview.WIDTH, 0),
            largest.number(Preview.HEIGHT, 0),
            Short.SIZE,
            false)
        .with(orientation());
  }

  private MediaFormat formatOf(Preview preview) {
    return preview.format().with(Keys.MIME, type).with(orientation());
  }

  private MediaFormat orientation() {
    return directories.isEmpty() ? MediaFormat.EMPTY : Exif.orientation(directories.getFirst());
  }

  /**
   * Returns whether the job shrinks the picture so far that a preview serves as well as the
   * sensor's data.
   */
  public boolean previewSuffices(Decoding job) {
    return !previews.isEmpty() && job.neededShare(format()) < 1;
  }

  /** Gives the job a preview. Unless that suffices, it warns and adds the advice. */
  public void emitPreview(Decoding job, String advice) {
    if (previews.isEmpty()) {
      throw MediaException.unsupported("it holds no preview; " + advice);
    }
    if (!previewSuffices(job)) {
      job.warn("this is the preview that is embedded in it; " + advice);
    }
    MediaFormat format = format();
    Preview chosen =
        previews.stream()
            .filter(
                preview ->
                    job.canUsePreview(
                        format,
                        preview.format().require(Keys.WIDTH),
                        preview.format().require(Keys.HEIGHT)))
            .findFirst()
            .orElse(previews.getLast());
    job.emit(
        chosen.decoder().apply(job, job.neededShare(formatOf(chosen))),
        format.with(Keys.IS_PREVIEW, 1),
        0,
        0);
  }
}
