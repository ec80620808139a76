package dev.cordon.internal.admission.trial;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.internal.catalog.descriptor.TypeDescription;
import dev.cordon.internal.catalog.registry.Capabilities;
import dev.cordon.media.MediaTypes;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpeedTrialTest {
  @ParameterizedTest
  @CsvSource({
    "30,960,66,false",
    "30,960,70,true",
    "120,960,2000,true",
    "240,960,2000,false",
    "60,60,2000,false"
  })
  void rateFarAboveThePointsIsAnUnderstatement(
      int listed, int mostPerSecond, double measured, boolean warns, @TempDir Path folder)
      throws Exception {
    Capabilities codec =
        Claims.of(
            folder,
            MediaTypes.VIDEO_AVC,
            "<Limit name='performance-point-1920x1080' value='"
                + listed
                + "'/><Limit name='frame-rate' range='1-"
                + mostPerSecond
                + "'/>");

    assertThat(
            SpeedTrial.understatement(codec, new TypeDescription.Size(1920, 1080), measured)
                .isPresent())
        .isEqualTo(warns);
  }
}
