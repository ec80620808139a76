package dev.cordon.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MediaFormatTest {
  @Test
  void numbersTakeTheirKeysTypeUnlessThatWouldChangeThem() {
    assertThat(MediaFormat.of(Map.of("frame-rate", 30, "width", 2L)))
        .isEqualTo(MediaFormat.EMPTY.with(Keys.FRAME_RATE, 30.0).with(Keys.WIDTH, 2));
    assertThatThrownBy(() -> MediaFormat.of(Map.of("width", 1L << 32)))
        .hasMessage("width takes a whole number, not 4294967296");
    assertThatThrownBy(() -> Keys.WIDTH.parse("1.5"))
        .hasMessage("width takes a whole number, not '1.5'");
  }

  @Test
  void coloursReadTheSameFromAndroidsKeysAndFromTheExactOnes() {
    ColorAspects hdr10 = new ColorAspects(9, 16, 9, ColorAspects.RANGE_LIMITED);
    MediaFormat android =
        hdr10.toFormat().only(Keys.COLOR_STANDARD, Keys.COLOR_TRANSFER, Keys.COLOR_RANGE);
    assertThat(android.asMap())
        .isEqualTo(Map.of("color-standard", 6, "color-transfer", 6, "color-range", 2));
    assertThat(ColorAspects.of(android)).isEqualTo(hdr10);
  }

  @Test
  void oddSizesRoundChromaUp() {
    assertThat(
            List.of(
                PixelFormat.I420.rowBytes(1, 175),
                PixelFormat.I420.rows(1, 143),
                PixelFormat.P010.rowBytes(1, 175),
                PixelFormat.RGB.rowBytes(0, 175)))
        .containsExactly(88, 72, 352, 525);
  }
}
