package dev.cordon.png;

import dev.cordon.libav.Libav;
import dev.cordon.libav.image.ImageCodecs;
import dev.cordon.libav.image.JdkReader;
import dev.cordon.libav.image.Picture;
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
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Reads and writes PNG. Of an animated one, it reads the default image. */
@Component(service = {CodecFactory.class, ExtractorFactory.class})
@RunsInWorker
public final class PngCodecs extends ImageCodecs {
  @Activate
  public PngCodecs(@Reference Libav libav) {
    super(libav, "png", "\\x89PNG\\r\\n\\x1A\\n");
  }

  @Override
  protected List<StoredImage> parse(ByteBuffer file) {
    return List.of(
        StoredImage.still(
            PngChunks.describe(file),
            job -> {
              Picture picture =
                  JdkReader.ifRefused(
                      () -> job.decode("png", Map.of(), file),
                      () -> JdkReader.decode("png", file, job));
              return picture.closingOnFailure(
                  () ->
                      PngChunks.clearLevel(file)
                          .ifPresent(
                              level -> {
                                picture.toRgba(false);
                                picture.editPixels(
                                    (samples, at) ->
                                        samples[at + 3] = samples[at] == level ? 0 : 0xFF);
                              }));
            }));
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
