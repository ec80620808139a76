package dev.cordon.internal.job.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Fit;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PictureEditsGeometryTest {
  /** The stored picture is 100x50, and the crop is the upright picture's top left 10x20. */
  @ParameterizedTest
  @CsvSource({
    "0, 0, 0, 0, 90", "0, 1, 90, 0, 270", "90, 0, 0, 40, 180", "90, 1, 0, 0, 0",
    "180, 0, 90, 30, 270", "180, 1, 0, 30, 90", "270, 0, 80, 0, 0", "270, 1, 80, 40, 180"
  })
  void cropAndRotationAreStatedForTheStoredPicture(
      int degrees, int mirrored, int left, int top, int wholeTurn) {
    MediaFormat orientation =
        MediaFormat.EMPTY.with(Keys.ROTATION_DEGREES, degrees).with(Keys.MIRRORED, mirrored);

    MediaFormat target =
        PictureEdits.converterTarget(
            MediaFormat.rawVideo(PixelFormat.I420, 100, 50),
            orientation,
            PictureRequest.DEFAULT.withCrop(new Region(0, 0, 10, 20)).withRotation(90),
            PixelFormat.RGB);

    assertThat(target.asMap())
        .containsEntry("engine.region-left", left / 100.0)
        .containsEntry("engine.region-top", top / 50.0)
        .containsEntry("rotation-degrees", wholeTurn)
        .containsEntry("width", 20)
        .containsEntry("height", 10);
  }

  @ParameterizedTest
  @CsvSource({
    "CONTAIN, true, 2048, 1152",
    "CONTAIN, false, 1024, 576",
    "COVER, false, 576, 576",
    "PAD, false, 2048, 2048"
  })
  void widePixelsCountAsTheyShow(Fit fit, boolean enlarges, int width, int height) {
    PictureRequest request = PictureRequest.DEFAULT.withBox(2048, 2048).withFit(fit);

    assertThat(
            new PictureEdits(
                    new PictureShape(720, 576, 64, 45),
                    enlarges ? request : request.neverEnlarging())
                .framed())
        .isEqualTo(new PictureShape(width, height, 1, 1));
  }
}
