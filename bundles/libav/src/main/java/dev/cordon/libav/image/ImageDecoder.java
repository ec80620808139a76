package dev.cordon.libav.image;

import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Work;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.WorkContext;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Gathers a file's packets, and decodes the image of it that the format names. */
final class ImageDecoder implements CodecComponent<Packet, Frame> {
  private final Function<ByteBuffer, List<StoredImage>> parser;
  private final MediaFormat format;
  private final WorkContext context;
  private final MediaFormat forecast;
  private final List<ByteBuffer> parts = new ArrayList<>();

  ImageDecoder(
      Function<ByteBuffer, List<StoredImage>> parser, MediaFormat format, WorkContext context) {
    UnmetKeys.refuseGeometry(format);
    this.parser = parser;
    this.format = format;
    this.context = context;
    Rendering rendering = new Rendering(format);
    PixelFormat pixels =
        PixelFormat.requestedBy(format)
            .orElse(Picture.rgba(format.get(Keys.BITS_PER_SAMPLE, 0) > Byte.SIZE));
    this.forecast =
        (format.has(Keys.WIDTH) && format.has(Keys.HEIGHT)
                ? rendering.sizeOf(format)
                : MediaFormat.EMPTY)
            .with(Keys.MIME, MediaTypes.VIDEO_RAW)
            .with(Keys.PIXEL_FORMAT, pixels.label());
  }

  @Override
  public MediaFormat outputFormat() {
    return forecast;
  }

  @Override
  public void process(Packet input, Consumer<Frame> output) {
    parts.add(input.data().asBuffer());
    FileBytes.checkSize(parts.stream().mapToLong(ByteBuffer::limit).sum());
    if ((input.flags() & Packet.PARTIAL_FRAME) != 0) {
      return;
    }
    ByteBuffer file = parts.size() == 1 ? parts.getFirst() : FileBytes.join(parts);
    parts.clear();
    Decoding job =
        new Decoding(format, context, input.timeUs() == Work.NO_TIME ? 0 : input.timeUs(), output);
    FileBytes.parsing(
        () -> {
          StoredImage image = chosen(parser.apply(file));
          job.checkSize(image.format().require(Keys.WIDTH), image.format().require(Keys.HEIGHT));
          image.decoder().accept(job);
          return image;
        });
  }

  private StoredImage chosen(List<StoredImage> images) {
    int index = format.get(Keys.IMAGE_INDEX, 0);
    if (index < 0 || index >= images.size()) {
      throw MediaException.unsupported(
          "image-index is " + index + "; use 0 to " + (images.size() - 1) + " for this file");
    }
    return images.get(index);
  }

  @Override
  public void drain(Consumer<Frame> output) {
    if (!parts.isEmpty()) {
      throw MediaException.malformed(
          "the image's last packet is missing; give all of them before a drain");
    }
  }

  @Override
  public void flush() {
    parts.clear();
  }
}
