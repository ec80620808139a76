package dev.cordon.bmp;

import dev.cordon.libav.Libav;
import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.ImageCodecs;
import dev.cordon.libav.image.JdkReader;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.ExtractorFactory;
import dev.cordon.spi.RunsInWorker;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.osgi.annotation.bundle.Header;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Reads the bitmaps of Windows and OS/2. */
@Component(service = {CodecFactory.class, ExtractorFactory.class})
@Header(name = ImageCodecs.FIRST_BYTES_HEADER, value = BmpCodecs.SIGNATURE)
@RunsInWorker
public final class BmpCodecs extends ImageCodecs {
  static final String SIGNATURE = "(BA.{12})?BM.{12}[\\x0C-\\x7C]\\x00{3}";

  private static final int FILE_HEADER_BYTES = 14;
  private static final int CORE_HEADER_BYTES = 12;
  private static final int INFO_HEADER_BYTES = 40;
  private static final int OS2_HEADER_BYTES = 64;
  private static final int V5_HEADER_BYTES = 124;

  // Where a file has its fields.
  private static final int PIXELS_START = 10;
  private static final int CORE_DEPTH = 24;
  private static final int DEPTH = 28;
  private static final int COMPRESSION = 30;
  private static final int PIXELS_LENGTH = 34;
  private static final int MASKS = 54;
  private static final int COLOR_SPACE = 70;
  private static final int PROFILE_START = 126;

  private static final int RLE_8 = 1;
  private static final int RLE_4 = 2;
  private static final int BIT_FIELDS = 3;
  private static final int EMBEDDED_JPEG = 4;
  private static final int EMBEDDED_PNG = 5;

  /** The red, green and blue masks that FFmpeg reads rightly. It takes some others for these. */
  private static final Set<List<Integer>> USUAL_MASKS =
      Set.of(
          List.of(0xF800, 0x7E0, 0x1F),
          List.of(0x7C00, 0x3E0, 0x1F),
          List.of(0xFF0000, 0xFF00, 0xFF));

  @Activate
  public BmpCodecs(@Reference Libav libav) {
    super(libav, "bmp", SIGNATURE);
  }

  @Override
  protected List<StoredImage> parse(ByteBuffer bytes) {
    ByteBuffer file = withUsualHeader(bytes.order(ByteOrder.LITTLE_ENDIAN));
    StoredImage image = imageOf(file);
    return List.of(image.warningUnless(() -> isWhole(file, image.format())));
  }

  private static boolean isWhole(ByteBuffer file, MediaFormat format) {
    boolean core = file.getInt(FILE_HEADER_BYTES) == CORE_HEADER_BYTES;
    int compression = core ? 0 : file.getInt(COMPRESSION);
    PixelData pixels =
        new PixelData(
            FileBytes.from(file, file.getInt(PIXELS_START)),
            format.require(Keys.WIDTH),
            format.require(Keys.HEIGHT),
            file.getChar(core ? CORE_DEPTH : DEPTH));
    return switch (compression) {
      case RLE_8, RLE_4 -> pixels.hasAllRuns();
      case EMBEDDED_JPEG, EMBEDDED_PNG -> pixels.bytes().limit() >= file.getInt(PIXELS_LENGTH);
      default -> pixels.hasAllRows();
    };
  }

  private static StoredImage imageOf(ByteBuffer file) {
    int headerBytes = file.getInt(FILE_HEADER_BYTES);
    if (headerBytes == CORE_HEADER_BYTES) {
      return StoredImage.still(
          StoredImage.describe(
              MediaTypes.IMAGE_BMP, file.getChar(18), file.getChar(20), Byte.SIZE, false),
          job -> job.decode("bmp", Map.of(), file));
    }
    int depth = file.getChar(DEPTH);
    int compression = file.getInt(COMPRESSION);
    if (depth == 2
        || depth > Integer.SIZE
        || compression > EMBEDDED_PNG
        || (compression == BIT_FIELDS && depth == 1)
        || (compression == EMBEDDED_JPEG && headerBytes == OS2_HEADER_BYTES)) {
      throw MediaException.unsupported(
          "it is a bitmap of "
              + depth
              + " bits with compression "
              + compression
              + ", which Cordon lacks; save it as a plain one");
    }
    boolean hasAlphaMask =
        compression == BIT_FIELDS
            && headerBytes > INFO_HEADER_BYTES
            && file.getInt(MASKS + 12) != 0;
    MediaFormat format =
        StoredImage.describe(
                MediaTypes.IMAGE_BMP,
                file.getInt(18),
                Math.abs(file.getInt(22)),
                Byte.SIZE,
                hasAlphaMask
                    || compression == EMBEDDED_PNG
                    || (depth == Integer.SIZE && compression == 0))
            .with(StoredImage.pixelShape(file.getInt(42), file.getInt(38)))
            .with(profile(file));
    boolean unusual =
        compression == BIT_FIELDS
            && ((hasAlphaMask && depth < Integer.SIZE)
                || !USUAL_MASKS.contains(
                    List.of(file.getInt(MASKS), file.getInt(MASKS + 4), file.getInt(MASKS + 8))));
    return StoredImage.still(
        format,
        job -> {
          if (compression >= EMBEDDED_JPEG) {
            String decoder = compression == EMBEDDED_PNG ? "png" : "mjpeg";
            ByteBuffer embedded = FileBytes.from(file, file.getInt(PIXELS_START));
            return job.noticingDamage(options -> job.decode(decoder, options, embedded));
          }
          return unusual
              ? JdkReader.decode("bmp", file, job)
              : JdkReader.ifRefused(
                  () -> job.decode("bmp", Map.of(), file),
                  () -> JdkReader.decode("bmp", file, job));
        });
  }

  private static MediaFormat profile(ByteBuffer file) {
    if (file.getInt(FILE_HEADER_BYTES) != V5_HEADER_BYTES
        || !FileBytes.text(file, COLOR_SPACE, 4).equals("DEBM")) {
      return MediaFormat.EMPTY;
    }
    long start = FILE_HEADER_BYTES + Integer.toUnsignedLong(file.getInt(PROFILE_START));
    int length = file.getInt(PROFILE_START + 4);
    return length <= 0 || start + length > file.limit()
        ? MediaFormat.EMPTY
        : MediaFormat.EMPTY.with(Keys.ICC_PROFILE, FileBytes.copy(file.slice((int) start, length)));
  }

  /**
   * Takes the first bitmap out of an OS/2 array, and gives a header of a rare length that of
   * Windows 3.
   */
  private static ByteBuffer withUsualHeader(ByteBuffer file) {
    int start = file.get(1) == 'A' ? FILE_HEADER_BYTES : 0;
    int headerBytes = file.getInt(start + FILE_HEADER_BYTES);
    int usualBytes =
        Set.of(CORE_HEADER_BYTES, 56, OS2_HEADER_BYTES, 108, V5_HEADER_BYTES).contains(headerBytes)
            ? headerBytes
            : INFO_HEADER_BYTES;
    // The 12 bytes more of a header of 52 are the masks, which otherwise follow it.
    int keptBytes =
        headerBytes == 52 && file.getInt(start + COMPRESSION) == BIT_FIELDS
            ? headerBytes
            : usualBytes;
    ByteBuffer usual =
        FileBytes.join(
                List.of(
                    file.slice(start, FILE_HEADER_BYTES + Math.min(headerBytes, keptBytes)),
                    ByteBuffer.allocate(Math.max(0, keptBytes - headerBytes)),
                    FileBytes.from(file, start + FILE_HEADER_BYTES + headerBytes)))
            .order(ByteOrder.LITTLE_ENDIAN);
    return usual
        .putInt(2, usual.limit())
        .putInt(FILE_HEADER_BYTES, usualBytes)
        .putInt(PIXELS_START, usual.getInt(PIXELS_START) - start + keptBytes - headerBytes);
  }
}
