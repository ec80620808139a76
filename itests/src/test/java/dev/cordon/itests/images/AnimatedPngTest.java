package dev.cordon.itests.images;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Keys;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class AnimatedPngTest {
  @RegisterExtension static final Uploads UPLOADS = new Uploads();

  private static final int SIDE = 16;
  private static final int KEEP = 0;
  private static final int CLEAR = 1;
  private static final int RESTORE = 2;

  /** A square of one colour, at the same distance from the left and the top. */
  private record Square(
      int argb, int side, int offset, int delayMs, int disposal, boolean blends) {}

  private static byte[] flat(int argb, int side) {
    return Drawn.encode(
        Drawn.image(side, side, BufferedImage.TYPE_INT_ARGB, (x, y) -> argb), "png");
  }

  /** Its default image is white, and no part of the animation. */
  private static byte[] animation(Square... squares) {
    byte[] still =
        Drawn.withChunk(
            flat(-1, SIDE), "acTL", ByteBuffer.allocate(8).putInt(squares.length).array());
    int end = still.length - 12;
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(still, 0, end);
    int sequence = 0;
    for (Square square : squares) {
      ByteBuffer control = ByteBuffer.allocate(26).putInt(sequence++);
      control.putInt(square.side).putInt(square.side).putInt(square.offset).putInt(square.offset);
      control.putChar((char) square.delayMs).putChar((char) 1000);
      control.put((byte) square.disposal).put((byte) (square.blends ? 1 : 0));
      file.writeBytes(Drawn.chunk("fcTL", control.array()));
      byte[] png = flat(square.argb, square.side);
      int type = new String(png, ISO_8859_1).indexOf("IDAT");
      byte[] data = Arrays.copyOfRange(png, type, type + 4 + ByteBuffer.wrap(png).getInt(type - 4));
      file.writeBytes(Drawn.chunk("fdAT", ByteBuffer.wrap(data).putInt(sequence++).array()));
    }
    file.write(still, end, 12);
    return file.toByteArray();
  }

  @Test
  void framesAreComposedAndKeepTheirDelays() {
    Uploads.Read read =
        UPLOADS.read(
            animation(
                new Square(0xFFFF0000, SIDE, 0, 40, KEEP, false),
                new Square(0xFF00FF00, 8, 0, 250, RESTORE, false),
                new Square(0xFF0000FF, 8, 8, 10, CLEAR, true),
                new Square(0, 8, 0, 0, KEEP, true),
                new Square(0, 8, 0, 11, KEEP, false)));
    assertThat(read.frames())
        .extracting(Shown::timeUs, Shown::durationUs, Shown::quarters)
        .containsExactly(
            tuple(0L, 40_000L, "red red red red"),
            tuple(40_000L, 250_000L, "green red red red"),
            tuple(290_000L, 100_000L, "red red red blue"),
            tuple(390_000L, 100_000L, "red red red clear"),
            tuple(490_000L, 11_000L, "clear red red clear"));
    assertThat(read.track().get(Keys.FRAME_COUNT)).contains(5);
    assertThat(read.track().get(Keys.DURATION_US)).contains(501_000L);
    assertThat(read.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"rgb24", "rgba", "gray"})
  void framesAreThoseOfFfmpeg(String layout, @TempDir Path folder) {
    Path png = folder.resolve("moving.png");
    Path frames = folder.resolve("frames.raw");
    Ffmpeg.run("-f lavfi -i testsrc=s=64x48:r=5:d=1 -pix_fmt " + layout + " -f apng {}", png);
    Ffmpeg.run("-i {} -fps_mode passthrough -f rawvideo -pix_fmt rgba {}", png, frames);
    assertThat(Media.bytes(UPLOADS.cordon.readImages(png))).isEqualTo(Media.read(frames));
  }

  @Test
  void fileThatIsCutShortGivesItsWholeFramesAndWarns() {
    byte[] file = Uploads.fixture("moving.png");
    Uploads.Read read = UPLOADS.read(Arrays.copyOf(file, file.length - 30));
    assertThat(read.frames())
        .extracting(Shown::quarters)
        .containsExactly("red red red red", "green green green green");
    assertThat(read.warnings()).singleElement().asString().contains("cut short");
  }
}
