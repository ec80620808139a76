package dev.cordon.heif;

import dev.cordon.libav.Libav;
import dev.cordon.libav.image.ImageCodecs;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.media.MediaException;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.ExtractorFactory;
import dev.cordon.spi.RunsInWorker;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.annotation.bundle.Header;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Reads the images of a HEIF or an AVIF, and then its sequences. */
@Component(service = {CodecFactory.class, ExtractorFactory.class})
@Header(name = ImageCodecs.FIRST_BYTES_HEADER, value = HeifCodecs.SIGNATURE)
@RunsInWorker
public final class HeifCodecs extends ImageCodecs {
  static final String SIGNATURE = ".{4}ftyp(hei[cxms]|hev[cxms]|mif[123]|msf1|avi[fs])";

  private static final int MAX_IMAGES = 1000;

  @Activate
  public HeifCodecs(@Reference Libav libav) {
    super(libav, "heif", SIGNATURE);
  }

  @Override
  protected List<StoredImage> parse(ByteBuffer file) {
    List<Box> boxes = Box.in(file);
    Stream<StoredImage> stills =
        Box.find(boxes, "meta").map(meta -> new ItemTable(meta, file)).stream()
            .flatMap(items -> items.shown().map(item -> new ItemImage(items, item).toImage()));
    Stream<StoredImage> sequences =
        Box.find(boxes, "moov").stream().flatMap(movie -> Sequence.allOf(movie, file));
    List<StoredImage> images = Stream.concat(stills, sequences).limit(MAX_IMAGES).toList();
    if (images.isEmpty()) {
      throw MediaException.malformed("it holds no picture, or is cut short; get the file again");
    }
    return images;
  }
}
