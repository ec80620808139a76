package dev.cordon.itests.images;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.itests.support.Needs;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Slow
class RawDataTest {
  @RegisterExtension static final Uploads UPLOADS = new Uploads();

  @BeforeEach
  void needsLibRaw() {
    Needs.installed(
        UPLOADS.cordon.codecs().named("c2.cordon.raw.decoder.libraw").orElseThrow().isAvailable(),
        "LibRaw",
        "libraw20");
  }

  /** The sensor's data is blank, has been taken out, is cut short, or lies beyond the file. */
  private static List<byte[]> unusable() {
    return List.of(
        RawFiles.dng(0, (start, length) -> new int[] {start, length}),
        RawFiles.dng(40_000, (start, length) -> new int[] {start, 12}),
        RawFiles.dng(40_000, (start, length) -> new int[] {start + length / 2, length}),
        RawFiles.dng(40_000, (start, length) -> new int[] {1 << 20, length}));
  }

  @Test
  void unusableSensorDataGivesThePreviewAndSaysWhy() {
    assertThat(unusable())
        .extracting(file -> UPLOADS.read(file))
        .allSatisfy(
            read -> {
              assertThat(read.first().format().get(Keys.IS_PREVIEW)).contains(1);
              assertThat(read.warnings()).singleElement().asString().contains("missing or damaged");
            });
  }

  @Test
  void withoutAPreviewEitherItFails() {
    for (byte[] file : unusable()) {
      // The JPEGs lie first, after the header.
      Arrays.fill(file, 256, RawFiles.dngSensorStart(), (byte) 0);
      assertThatThrownBy(() -> UPLOADS.read(file))
          .hasFieldOrPropertyWithValue("kind", MediaException.Kind.MALFORMED)
          .hasMessageContaining("no preview");
    }
  }

  @Test
  void cutFileWarnsEvenWhereItsPreviewWouldDo() {
    byte[] cr3 = RawFiles.of("cr3");
    byte[] raf = RawFiles.of("raf");
    ByteBuffer.wrap(raf).putInt(100, raf.length).putInt(104, 1000);
    MediaFormat small = MediaFormat.EMPTY.with(Keys.FIT_WIDTH, 8);
    assertThat(UPLOADS.read(cr3, small).warnings()).isEmpty();
    for (byte[] file : List.of(Arrays.copyOf(cr3, cr3.length - 100), raf)) {
      assertThat(UPLOADS.read(file, small).warnings())
          .singleElement()
          .asString()
          .contains("missing or damaged");
    }
  }

  @Test
  void developedPictureIsTurnedUnlessItIsWantedAsStored() {
    // The sensor's upper half is lit, and its orientation is a quarter turn clockwise.
    byte[] file = RawFiles.dng(40_000, (start, length) -> new int[] {start, length});
    int sensor = RawFiles.dngSensorStart();
    Arrays.fill(file, sensor + 128 * 128, sensor + 2 * 128 * 128, (byte) 0);
    assertThat(UPLOADS.read(file).first().quarters()).matches("\\[.*\\] red \\[.*\\] red");
    assertThat(UPLOADS.read(file, MediaFormat.EMPTY.with(Keys.AS_STORED, 1)).first().quarters())
        .startsWith("red red [");
  }
}
