package dev.cordon.libav.image;

import dev.cordon.media.Bytes;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.VideoFrame;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.WorkContext;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Makes a whole file of each frame, whatever its size, layout and colours. */
final class ImageEncoder implements CodecComponent<Frame, Packet> {
  private final Function<Encoding, ByteBuffer> writer;
  private final MediaFormat format;
  private final WorkContext context;
  private final int width;
  private final int height;

  ImageEncoder(Function<Encoding, ByteBuffer> writer, MediaFormat format, WorkContext context) {
    UnmetKeys.refuseForEncoder(format);
    this.writer = writer;
    this.format = format;
    this.context = context;
    this.width = format.require(Keys.WIDTH);
    this.height = format.require(Keys.HEIGHT);
  }

  @Override
  public MediaFormat outputFormat() {
    return format.only(Keys.MIME, Keys.WIDTH, Keys.HEIGHT);
  }

  @Override
  public void process(Frame input, Consumer<Packet> output) {
    if (!(input instanceof VideoFrame frame)) {
      throw MediaException.unsupported("an image encoder was given sound");
    }
    MediaFormat image = frame.format().with(format.only(Keys.ICC_PROFILE));
    try (Picture picture = Picture.of(frame)) {
      // Only a profile for RGB can go into the file. Any other colours become sRGB.
      Optional<Bytes> profile =
          image
              .get(Keys.ICC_PROFILE)
              .filter(unused -> format.get(Keys.SRGB, 0) != 1)
              .filter(icc -> Srgb.spaceOf(icc).equals("RGB") && !picture.colors().isHdr());
      boolean staysYuv =
          picture.isJfifYuv()
              && picture.width() == width
              && picture.height() == height
              && profile.isPresent() == image.has(Keys.ICC_PROFILE);
      if (!staysYuv) {
        picture.resize(width, height);
        if (profile.isEmpty()) {
          Srgb.convert(picture, image, context::warn);
        }
      }
      ByteBuffer file =
          writer.apply(
              new Encoding(
                  picture,
                  !staysYuv && !picture.isOpaque(),
                  profile,
                  format.get(Keys.EXIF).map(Exif::upright)));
      FileBytes.packets(file, frame.timeUs()).forEach(output);
    }
  }
}
