package dev.cordon.libav.codec;

import dev.cordon.libav.encoder.EncoderRecipe;
import dev.cordon.libav.encoder.PictureEncoder;
import dev.cordon.libav.encoder.RateDial;
import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.libav.mapping.PixelFormats;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** One of FFmpeg's video encoders, run by its bundle's recipe. */
final class RecipeEncoder implements PictureEncoder {
  private static final int MAX_THREADS = 16;

  /** Key frames are asked for by time. This only bounds the encoder's own plans. */
  private static final int MAX_GROUP_FRAMES = 9999;

  private final EncoderContext encoder;
  private final Rational timeBase;
  private final RateDial dial;
  private final MediaFormat format;
  private final boolean refreshesIntra;
  private final boolean keepsAlpha;

  RecipeEncoder(EncoderRecipe recipe, MediaFormat wanted, int threadCount, LongConsumer prepare) {
    refreshesIntra = recipe.refreshesIntra();
    keepsAlpha = recipe.encodesAlpha() && wanted.get(Keys.HAS_ALPHA, 0) == 1;
    Map<String, String> options =
        new HashMap<>(
            Map.of(
                "threads",
                Integer.toString(Math.min(threadCount, MAX_THREADS)),
                "g",
                Integer.toString(MAX_GROUP_FRAMES)));
    options.putAll(recipe.options(wanted));
    timeBase = recipe.timeBase(wanted);
    encoder =
        new EncoderContext(
            recipe.name(),
            wanted,
            keepsAlpha
                ? (int) Av.AV_GET_PIX_FMT.lookUp(WITH_ALPHA)
                : PixelFormats.code(PixelFormat.labelled(wanted.require(Keys.CODED_PIXEL_FORMAT))),
            timeBase,
            options,
            prepare);
    try {
      dial = recipe.dial(encoder.pointer(), wanted);
      format =
          encoder
              .format()
              .with(recipe.describe(wanted, encoder.format()))
              .with(
                  keepsAlpha
                      ? wanted.only(Keys.HAS_ALPHA, Keys.CODED_PIXEL_FORMAT)
                      : MediaFormat.EMPTY);
    } catch (RuntimeException e) {
      encoder.close();
      throw e;
    }
  }

  @Override
  public MediaFormat format() {
    return format;
  }

  @Override
  public boolean refreshesIntra() {
    return refreshesIntra;
  }

  @Override
  public boolean keepsAlpha() {
    return keepsAlpha;
  }

  @Override
  public Rational timeBase() {
    return timeBase;
  }

  @Override
  public RateDial dial() {
    return dial;
  }

  @Override
  public void encode(long avFrame, Consumer<Packet> output) {
    encoder.encode(avFrame, output);
  }

  @Override
  public void close() {
    encoder.close();
  }
}
