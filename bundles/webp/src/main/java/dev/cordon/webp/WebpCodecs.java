package dev.cordon.webp;

import dev.cordon.libav.Libav;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.image.Encoding;
import dev.cordon.libav.image.Exif;
import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.ImageCodecs;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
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

/** Reads and writes WebP. */
@Component(service = {CodecFactory.class, ExtractorFactory.class})
@Header(name = ImageCodecs.FIRST_BYTES_HEADER, value = WebpCodecs.SIGNATURE)
@RunsInWorker
public final class WebpCodecs extends ImageCodecs {
  static final String SIGNATURE = "RIFF.{4}WEBP";

  // Where FFmpeg's wrapper keeps its WebPConfig, and where that has its members.
  private static final int CONFIG = 28;
  private static final int ALPHA_QUALITY = 56;
  private static final int NEAR_LOSSLESS = 92;
  private static final int EXACT = 96;

  @Activate
  public WebpCodecs(@Reference Libav libav) {
    super(libav, "webp", SIGNATURE);
  }

  @Override
  protected List<StoredImage> parse(ByteBuffer file) {
    return List.of(imageOf(Chunk.ofFile(file)).warningUnless(() -> Chunk.isWholeFile(file)));
  }

  private static StoredImage imageOf(List<Chunk> chunks) {
    Optional<ByteBuffer> extended = Chunk.find(chunks, Chunk.EXTENDED);
    List<Chunk> frames = chunks.stream().filter(chunk -> chunk.type().equals("ANMF")).toList();
    MediaFormat metadata =
        Chunk.find(chunks, "EXIF")
            .map(Exif::describe)
            .orElse(MediaFormat.EMPTY)
            .with(
                Chunk.find(chunks, "ICCP")
                    .map(
                        profile ->
                            MediaFormat.EMPTY.with(Keys.ICC_PROFILE, FileBytes.copy(profile)))
                    .orElse(MediaFormat.EMPTY));
    if (frames.isEmpty()) {
      Bitstream still = new Bitstream(chunks);
      return StoredImage.still(still.format().with(metadata), still::decode);
    }
    ByteBuffer canvas = extended.orElseThrow();
    MediaFormat format =
        StoredImage.describe(
            MediaTypes.IMAGE_WEBP,
            Chunk.int24(canvas, 4) + 1,
            Chunk.int24(canvas, 7) + 1,
            Byte.SIZE,
            true);
    return new Animation(frames).toImage(format.with(metadata));
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    boolean lossless = format.get(Keys.LOSSLESS, 0) == 1;
    Map<String, String> options =
        Map.of(
            "lossless",
            lossless ? "1" : "0",
            "quality",
            Integer.toString(Encoding.quality(format)));
    return encoder(
        format,
        context,
        encoding -> {
          if (lossless && encoding.picture().isDeep()) {
            context.warn("it is deeper than WebP's 8 bits, and is rounded to those; PNG keeps all");
          }
          boolean staysYuv = !lossless && encoding.picture().isJfifYuv();
          if (staysYuv) {
            encoding.picture().filter("scale=flags=accurate_rnd:out_range=tv,format=yuv420p");
          } else {
            encoding.picture().toRgba(false);
          }
          ByteBuffer plain =
              encoding.encode(
                  "libwebp",
                  MediaTypes.IMAGE_WEBP,
                  staysYuv ? "yuv420p" : "bgra",
                  options,
                  lossless ? WebpCodecs::keepUnseenColors : unused -> {});
          return new Bitstream(Chunk.ofFile(plain)).toFile(encoding.iccProfile(), encoding.exif());
        },
        () -> new AnimatedWebpWriter(format));
  }

  /**
   * libwebp changes the colour of clear pixels unless it is told to be exact, and FFmpeg has no
   * option for that.
   */
  private static void keepUnseenColors(long codecContext) {
    long config = Field.CONTEXT_PRIV_DATA.get(codecContext) + CONFIG;
    if (Memory.getInt(config) != 1
        || Memory.getInt(config + ALPHA_QUALITY) != 100
        || Memory.getInt(config + NEAR_LOSSLESS) != 100) {
      throw new IllegalStateException("FFmpeg's wrapper is not laid out as expected");
    }
    Memory.setInt(config + EXACT, 1);
  }

  @Override
  public Optional<String> engine(String name) {
    return super.engine(name)
        .map(ffmpeg -> (name.endsWith(".encoder") ? "libwebp in " : "") + ffmpeg);
  }
}
