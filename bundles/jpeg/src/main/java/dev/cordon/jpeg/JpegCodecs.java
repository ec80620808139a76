package dev.cordon.jpeg;

import dev.cordon.libav.Engine;
import dev.cordon.libav.Libav;
import dev.cordon.libav.image.Encoding;
import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.ImageCodecs;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.ExtractorFactory;
import dev.cordon.spi.NativeLibraries;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.bundle.Header;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Reads and writes JPEG. */
@Component(service = {CodecFactory.class, ExtractorFactory.class})
@Header(name = ImageCodecs.FIRST_BYTES_HEADER, value = JpegCodecs.SIGNATURE)
@RunsInWorker
public final class JpegCodecs extends ImageCodecs {
  static final String SIGNATURE = "\\xFF\\xD8(\\xFF|.*\\xFF[\\xC0-\\xFE])";

  private static final int MIN_VIDEO_FRAMES = 3;

  private final NativeLibraries libraries;

  @Activate
  public JpegCodecs(@Reference Libav libav, @Reference NativeLibraries libraries) {
    super(libav, "jpeg", SIGNATURE);
    this.libraries = libraries;
  }

  /** Three JPEGs of one size, back to back and with no EXIF data, are Motion JPEG. */
  @Override
  protected boolean claims(ByteBuffer file) {
    try {
      return FileBytes.parsing(() -> !startsVideo(file));
    } catch (MediaException damaged) {
      return true;
    }
  }

  private static boolean startsVideo(ByteBuffer file) {
    JpegFile first = new JpegFile(file);
    if (first.format().has(Keys.EXIF)) {
      return false;
    }
    MediaFormat size = first.format().only(Keys.WIDTH, Keys.HEIGHT);
    ByteBuffer rest = file;
    JpegFile picture = first;
    for (int count = 1; count < MIN_VIDEO_FRAMES; count++) {
      rest = FileBytes.from(rest, picture.end().orElse(rest.limit()));
      if (!FileBytes.text(rest, 0, 2).equals("\u00FF\u00D8")) {
        return false;
      }
      picture = new JpegFile(rest);
      if (!picture.format().only(Keys.WIDTH, Keys.HEIGHT).equals(size)) {
        return false;
      }
    }
    return true;
  }

  @Override
  protected List<StoredImage> parse(ByteBuffer file) {
    JpegFile jpeg = new JpegFile(file);
    return List.of(
        StoredImage.still(jpeg.format(), job -> jpeg.decode(job, job.neededShare(jpeg.format()))));
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    if (format.get(Keys.LOSSLESS, 0) == 1) {
      throw MediaException.unsupported("JPEG is not lossless; use PNG or WebP");
    }
    return encoder(
        format,
        context,
        new JpegWriter(
                libjpeg(), Encoding.quality(format), format.get(Keys.PROGRESSIVE, 0) == 1, context)
            ::write);
  }

  /** Leptonica's library is the one on Maven Central that exports it. No more of that is called. */
  private Engine libjpeg() {
    return new Engine(libraries.load("libleptonica.so.6"), Engine.bundled("libjpeg-turbo"));
  }

  @Override
  public Optional<String> engine(String name) {
    return name.endsWith(".encoder") ? Optional.of(libjpeg().label()) : super.engine(name);
  }
}
