package dev.cordon.gif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.libav.image.AnimationWriter;
import dev.cordon.libav.image.Encoding;
import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.PaletteRun;
import dev.cordon.libav.image.Picture;
import dev.cordon.libav.mapping.EngineKeys;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Writes an animated GIF in runs of frames, each with a palette of its own. So memory stays level,
 * and a new scene gets new colours. The layout is that of GIF89a, sections 17 to 27.
 */
final class GifWriter implements AnimationWriter {
  private static final long RUN_PIXELS = 16_000_000;
  private static final int RUN_FRAMES = 250;
  private static final int SCREEN_BYTES = 13;
  private static final int SCREEN_FLAGS = 10;
  private static final int CONTROL_FLAGS = 3;
  private static final int CONTROL_DELAY = 4;
  private static final int DISPOSAL_BITS = 7 << 2;
  private static final int KEEPS = 1 << 2;
  private static final int CLEARS = 2 << 2;
  private static final String LOOP_FOREVER = "!\u00ff\013NETSCAPE2.0\003\001\0\0\0";

  private final int width;
  private final int height;
  private final int runFrames;
  private final boolean mayHaveAlpha;
  private final String dither;
  private final List<Integer> delays = new ArrayList<>();
  private @Nullable PaletteRun run;
  private boolean runHasAlpha;
  private boolean isStarted;

  GifWriter(MediaFormat format) {
    width = format.require(Keys.WIDTH);
    height = format.require(Keys.HEIGHT);
    runFrames = Math.clamp(RUN_PIXELS / ((long) width * height), 1, RUN_FRAMES);
    mayHaveAlpha = format.get(Keys.HAS_ALPHA, 0) == 1;
    // A fixed pattern is faster than error diffusion, and compresses better.
    dither =
        EngineKeys.byEffort(format, "bayer:bayer_scale=3", "sierra2_4a", "bayer:bayer_scale=5");
  }

  /** Returns a file of one picture. */
  static ByteBuffer still(Encoding encoding) {
    Picture picture = encoding.picture();
    picture.toRgba(false);
    try (PaletteRun only = new PaletteRun(picture.width(), picture.height(), false, "sierra2_4a")) {
      only.add(picture);
      ByteBuffer frame = only.encode(unused -> Optional.of(Map.of("gifflags", "0"))).getFirst();
      return FileBytes.join(List.of(frame, trailer()));
    }
  }

  @Override
  public long tickUs() {
    return GifCodecs.DELAY_UNIT_US;
  }

  @Override
  public int maxTicks() {
    return Character.MAX_VALUE;
  }

  @Override
  public void add(Picture picture, int ticks, Output output) {
    if (run == null) {
      run = new PaletteRun(width, height, true, dither);
    }
    runHasAlpha |= mayHaveAlpha && !picture.isOpaque();
    run.add(picture);
    delays.add(ticks);
    if (delays.size() == runFrames) {
      endRun(output);
    }
  }

  private void endRun(Output output) {
    if (run == null) {
      return;
    }
    List<ByteBuffer> frames = run.encode(this::restartAt);
    for (int index = 0; index < frames.size(); index++) {
      ByteBuffer frame = frames.get(index);
      if (restartAt(index).isPresent()) {
        int headerBytes = SCREEN_BYTES + GifCodecs.tableBytes(frame.get(SCREEN_FLAGS));
        if (!isStarted) {
          output.append(
              FileBytes.join(
                  List.of(frame.slice(0, headerBytes), ISO_8859_1.encode(LOOP_FOREVER))));
        }
        isStarted = true;
        frame = FileBytes.from(frame, headerBytes);
      }
      int disposal = isWholeAndCleared(index) ? CLEARS : KEEPS;
      output.append(
          frame
              .order(ByteOrder.LITTLE_ENDIAN)
              .put(CONTROL_FLAGS, (byte) ((frame.get(CONTROL_FLAGS) & ~DISPOSAL_BITS) | disposal))
              .putChar(CONTROL_DELAY, (char) delays.get(index).intValue()));
    }
    close();
    delays.clear();
    runHasAlpha = false;
  }

  /**
   * A frame can't make a pixel clear, so the one before must. The next run may have such pixels.
   */
  private boolean isWholeAndCleared(int index) {
    return runHasAlpha || (mayHaveAlpha && index == delays.size() - 1);
  }

  /**
   * An encoder keeps only what changes from one frame to the next, as long as its palette stays.
   */
  private Optional<Map<String, String>> restartAt(int index) {
    if (index > 0 && (runHasAlpha || !isWholeAndCleared(index))) {
      return Optional.empty();
    }
    return Optional.of(
        Map.of(
            "gifflags", runHasAlpha ? "0" : "offsetting+transdiff",
            "global_palette", index == 0 && !isStarted ? "1" : "0"));
  }

  @Override
  public void finish(Output output) {
    endRun(output);
    output.append(trailer());
  }

  private static ByteBuffer trailer() {
    return ISO_8859_1.encode(";");
  }

  @Override
  public void close() {
    if (run != null) {
      run.close();
      run = null;
    }
  }
}
