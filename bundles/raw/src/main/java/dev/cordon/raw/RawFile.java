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
import java.util.stream.Stream;

/** A camera's raw file. */
public final class RawFile {
  private static final String TIFF = "II\\*\\x00|MM\\x00\\*";

  /** The first bytes of TIFF, ORF, RW2, RAF and CR3. */
  public static final String SIGNATURE =
      TIFF + "|IIR[OS]|MMOR|IIU\\x00|FUJIFILMCCD-RAW|.{4}ftypcrx ";

  private static final String IS_PREVIEW = "this is the preview that is embedded in it; ";

  private static final int MAKE = 0x10F;
  private static final int MODEL = 0x110;
  private static final String DNG = "image/x-adobe-dng";
  private static final String CR3 = "image/x-canon-cr3";

  /** The box near a CR3's start that is a TIFF with the tags of a first directory. */
  private static final String CR3_TAGS = "CMT1";

  private static final int CR3_HEAD_BYTES = 1 << 16;

  private final boolean lacksSensorData;
  private final String type;
  private final List<TiffDirectory> directories;

  /** The smallest first. */
  private final List<Preview> previews;

  public RawFile(ByteBuffer file) {
    boolean isCr3 = FileBytes.text(file, 4, 4).equals("ftyp");
    directories =
        TiffDirectory.first(isCr3 ? tagsOfCr3(file) : file)
            .map(TiffDirectory::all)
            .orElse(List.of());
    lacksSensorData = SensorData.isMissing(file, directories);
    type = isCr3 ? CR3 : typeOf(FileBytes.text(file, 0, 10));
    // A DNG says where its previews are, and its sensor's data may be a JPEG too.
    previews =
        Stream.concat(
                directories.stream()
                    .filter(unused -> !isCr3)
                    .flatMap(directory -> Preview.of(directory, file).stream()),
                type.equals(DNG) ? Stream.empty() : Preview.search(file).stream())
            .sorted(Comparator.comparingLong(Preview::pixelCount))
            .toList();
  }

  /** Returns whether a file with the signature is raw, and not a plain TIFF. */
  static boolean isRaw(ByteBuffer file) {
    return !FileBytes.text(file, 0, 4).matches(TIFF) || TiffDirectory.isRawFile(file);
  }

  private static ByteBuffer tagsOfCr3(ByteBuffer file) {
    int box = FileBytes.text(file, 0, CR3_HEAD_BYTES).indexOf(CR3_TAGS);
    return FileBytes.from(file, box < 0 ? file.limit() : box + CR3_TAGS.length());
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
    if (first.isDng()) {
      return DNG;
    }
    String maker = first.text(MAKE).toUpperCase(Locale.ROOT).split("[^A-Z]", 2)[0];
    return switch (maker) {
      case "SONY" -> "image/x-sony-arw";
      case "NIKON" ->
          first.text(MODEL).startsWith("COOLPIX") ? "image/x-nikon-nrw" : "image/x-nikon-nef";
      case "PENTAX", "RICOH" -> "image/x-pentax-pef";
      case "SAMSUNG" -> "image/x-samsung-srw";
      default ->
          throw MediaException.unsupported(
              "it is a raw file of a type that Cordon doesn't read; convert it to DNG");
    };
  }

  /** Describes the largest preview, or the sensor if there is none. */
  public MediaFormat format() {
    if (!previews.isEmpty()) {
      return formatOf(previews.getLast());
    }
    TiffDirectory largest =
        directories.stream()
            .max(Comparator.comparingInt(directory -> directory.number(Preview.WIDTH, 0)))
            .filter(directory -> directory.number(Preview.WIDTH, 0) > 0)
            .orElseThrow(RawFile::empty);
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

  /**
   * Gives the job a preview in place of the sensor's data, which is damaged.
   *
   * @throws MediaException if it has none
   */
  public void emitPreviewOfDamaged(Decoding job) {
    if (previews.isEmpty()) {
      throw empty();
    }
    job.warn(IS_PREVIEW + "the sensor's data is missing or damaged, so get the file again");
    emitBestPreview(job);
  }

  private static MediaException empty() {
    return MediaException.malformed(
        "it has no preview, and the sensor's data is missing or damaged; get the file again");
  }

  /**
   * Returns whether its header shows that the sensor's data is cut short, or has been taken out.
   */
  public boolean lacksSensorData() {
    return lacksSensorData;
  }

  /** Gives the job a preview. Unless that suffices, it warns and adds the advice. */
  public void emitPreview(Decoding job, String advice) {
    if (previews.isEmpty()) {
      throw MediaException.unsupported("it holds no preview; " + advice);
    }
    if (!previewSuffices(job)) {
      job.warn(IS_PREVIEW + advice);
    }
    emitBestPreview(job);
  }

  private void emitBestPreview(Decoding job) {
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
