package dev.cordon.libav.image;

import static java.util.Objects.requireNonNull;

import dev.cordon.libav.codec.EncoderContext;
import dev.cordon.libav.codec.PictureFilter;
import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.media.MediaFormat;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Some pictures that share a palette. FFmpeg keeps them until it has seen all, and chosen that. */
public final class PaletteRun implements AutoCloseable {
  /** A palette is chosen from about this many pixels of each picture. */
  private static final int SAMPLED_PIXELS = 40_000;

  private final PictureFilter filter = new PictureFilter(1);
  private final long indexed = Av.AV_FRAME_ALLOC.allocate();
  private final String filters;
  private @Nullable EncoderContext encoder;

  /**
   * @param isLong whether many pictures will come, so that a sample of each is enough
   * @param dither the {@code paletteuse} filter's name for a method
   */
  public PaletteRun(int width, int height, boolean isLong, String dither) {
    int step =
        isLong
            ? Math.max(1, (int) Math.round(Math.sqrt((double) width * height / SAMPLED_PIXELS)))
            : 1;
    // An average would make colours that the pictures lack, and RGB at full size is sampled as it
    // is.
    String sampling =
        step == 1
            ? ""
            : "scale="
                + Math.ceilDiv(width, step)
                + ":"
                + Math.ceilDiv(height, step)
                + ":flags=neighbor+full_chroma_int+full_chroma_inp+accurate_rnd,";
    filters =
        "format=bgra,split[all][sample];[sample]"
            + sampling
            + "palettegen[palette];[all][palette]paletteuse=diff_mode=rectangle:dither="
            + dither;
  }

  /** Takes the pixels of a picture of RGBA. */
  public void add(Picture picture) {
    filter.push(picture.avFrame, filters, indexed, () -> {});
  }

  /**
   * Has FFmpeg's GIF encoder compress the pictures.
   *
   * @param restart gives the options of a new encoder for a picture's index, or nothing to go on
   */
  public List<ByteBuffer> encode(IntFunction<Optional<Map<String, String>>> restart) {
    List<ByteBuffer> packets = new ArrayList<>();
    filter.drain(
        indexed,
        () -> {
          restart.apply(packets.size()).ifPresent(this::openEncoder);
          requireNonNull(encoder)
              .encode(indexed, packet -> packets.add(ByteBuffer.wrap(packet.data().toArray())));
        });
    return packets;
  }

  private void openEncoder(Map<String, String> options) {
    closeEncoder();
    encoder =
        new EncoderContext(
            "gif",
            MediaFormat.video(
                "video/x-gif",
                Field.FRAME_WIDTH.getInt(indexed),
                Field.FRAME_HEIGHT.getInt(indexed)),
            Field.FRAME_FORMAT.getInt(indexed),
            Rational.MICROSECONDS,
            options);
  }

  private void closeEncoder() {
    if (encoder != null) {
      encoder.close();
      encoder = null;
    }
  }

  @Override
  public void close() {
    closeEncoder();
    filter.close();
    Av.AV_FRAME_FREE.free(indexed);
  }
}
