package dev.cordon.gif;

import dev.cordon.libav.Libav;
import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.ImageCodecs;
import dev.cordon.libav.image.PictureStream;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.media.Bytes;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.ExtractorFactory;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.bundle.Header;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Reads and writes GIF. It cuts a file into its frames, which FFmpeg decodes and lays over one
 * another.
 */
@Component(service = {CodecFactory.class, ExtractorFactory.class})
@Header(name = ImageCodecs.FIRST_BYTES_HEADER, value = GifCodecs.SIGNATURE)
@RunsInWorker
public final class GifCodecs extends ImageCodecs {
  static final String SIGNATURE = "GIF8[79]a";

  private static final int EXTENSION = 0x21;
  private static final int IMAGE = 0x2C;
  private static final int GRAPHIC_CONTROL = 0xF9;
  static final long DELAY_UNIT_US = 10_000;

  @Activate
  public GifCodecs(@Reference Libav libav) {
    super(libav, "gif", SIGNATURE);
  }

  @Override
  protected List<StoredImage> parse(ByteBuffer file) {
    file.order(ByteOrder.LITTLE_ENDIAN);
    List<ByteBuffer> frames = new ArrayList<>();
    List<Integer> descriptors = new ArrayList<>();
    List<Long> durationsUs = new ArrayList<>();
    boolean transparent = false;
    long delayUs = 0;
    int start = 0;
    int at = 13 + tableBytes(file.get(10));
    while (at < file.limit() - 10 && (file.get(at) == EXTENSION || file.get(at) == IMAGE)) {
      if (file.get(at) == IMAGE) {
        descriptors.add(at);
        at = afterBlocks(file, at + 11 + tableBytes(file.get(at + 9)));
        frames.add(file.slice(start, Math.min(at, file.limit()) - start));
        durationsUs.add(StoredImage.shownUs(delayUs));
        start = at;
        delayUs = 0;
      } else {
        if ((file.get(at + 1) & 0xFF) == GRAPHIC_CONTROL) {
          transparent |= (file.get(at + 3) & 1) != 0;
          delayUs = file.getChar(at + 4) * DELAY_UNIT_US;
        }
        at = afterBlocks(file, at + 2);
      }
    }
    if (frames.isEmpty()) {
      throw MediaException.malformed("it holds no picture; get the file again");
    }
    boolean whole = at < file.limit() && file.get(at) == ';';
    // Without a global table there is no background colour, so what no frame covers is clear.
    MediaFormat format =
        StoredImage.describe(
                MediaTypes.IMAGE_GIF,
                file.getChar(6),
                file.getChar(8),
                Byte.SIZE,
                transparent || tableBytes(file.get(10)) == 0)
            .with(StoredImage.timing(durationsUs));
    return List.of(
        new StoredImage(
            format,
            job -> {
              if (!whole) {
                job.warnOfDamage();
              }
              try (PictureStream stream =
                  job.open("gif", Bytes.EMPTY, Map.of(), frames.iterator())) {
                job.animate(
                    format,
                    durationsUs,
                    index -> {
                      if (!hasAllPixels(file, descriptors.get(index))) {
                        job.warnOfDamage();
                      }
                      return stream.next();
                    });
              }
            }));
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    // The format has no place for a profile.
    return encoder(
        format.with(Keys.SRGB, 1), context, GifWriter::still, () -> new GifWriter(format));
  }

  private static boolean hasAllPixels(ByteBuffer file, int descriptor) {
    int codes = descriptor + 10 + tableBytes(file.get(descriptor + 9));
    return LzwCodes.cover(
        FileBytes.from(file, Math.min(codes, file.limit())),
        (long) file.getChar(descriptor + 5) * file.getChar(descriptor + 7));
  }

  static int tableBytes(byte flags) {
    return flags < 0 ? 3 * (2 << (flags & 7)) : 0;
  }

  /** Each block starts with its length, and an empty one ends the run. */
  private static int afterBlocks(ByteBuffer file, int first) {
    int at = first;
    while (at < file.limit() && file.get(at) != 0) {
      at += 1 + (file.get(at) & 0xFF);
    }
    return at + 1;
  }
}
