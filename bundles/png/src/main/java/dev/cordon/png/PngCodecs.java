package dev.cordon.png;

import dev.cordon.libav.Libav;
import dev.cordon.libav.image.ImageCodecs;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.ExtractorFactory;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.bundle.Header;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Reads and writes PNG, and reads animated PNG. */
@Component(service = {CodecFactory.class, ExtractorFactory.class})
@Header(name = ImageCodecs.FIRST_BYTES_HEADER, value = PngCodecs.SIGNATURE)
@RunsInWorker
public final class PngCodecs extends ImageCodecs {
  static final String SIGNATURE = "\\x89PNG\\r\\n\\x1A\\n";

  @Activate
  public PngCodecs(@Reference Libav libav) {
    super(libav, "png", SIGNATURE);
  }

  @Override
  protected List<StoredImage> parse(ByteBuffer file) {
    List<Chunk> chunks = Chunk.ofFile(file);
    MediaFormat format = PngChunks.describe(chunks);
    Optional<Animation> animation = Animation.of(chunks);
    return List.of(
        animation
            .filter(found -> !found.frames().isEmpty())
            .map(found -> found.toImage(format))
            .orElseGet(() -> StoredImage.still(format, job -> PngPicture.decode(file, job)))
            .warningUnless(
                () -> Chunk.checksumsHold(file) && animation.map(Animation::isWhole).orElse(true)));
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    return encoder(
        format,
        context,
        encoding -> {
          String layout =
              encoding.picture().isDeep()
                  ? (encoding.hasAlpha() ? "rgba64be" : "rgb48be")
                  : (encoding.hasAlpha() ? "rgba" : "rgb24");
          return PngChunks.withMetadata(
              encoding.encode(
                  "png", MediaTypes.IMAGE_PNG, layout, Map.of("pred", "mixed"), unused -> {}),
              encoding);
        });
  }
}
