package dev.cordon.internal.admission.trial;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.internal.catalog.registry.Capabilities;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaTypes;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdgesTest {
  private static final String UHD =
      "<Limit name='size' min='17x17' max='4096x4096'/><Limit name='alignment' value='2x2'/>"
          + "<Limit name='block-count' range='1-36864'/>";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "false|18x18 4096x510 126x4096|" + UHD,
        "true|18x18 4096x2304 510x4096|" + UHD,
        "false|16x16 720x480 720x480|<Limit name='size' min='16x16' max='720x480'/>",
        "true|128x96 352x288 352x288|<Feature name='sizes' value='352x288,128x96,junk'/>",
        "false|16x16 4096x510 127x4096|<Limit name='bitrate' range='1-2'/>",
        "true|1x1 1048576x34 1x1048576|<Limit name='size' min='0x0' max='2147483647x2147483647'/>"
      })
  void sizesAreTheExtremesThatAreClaimed(
      boolean thorough, String sizes, String elements, @TempDir Path folder) throws Exception {
    Edges edges = new Edges(Claims.of(folder, MediaTypes.VIDEO_AVC, elements), thorough);

    assertThat(
            edges.claimed().stream()
                .map(edge -> TrialFormats.describe(edge.entries()))
                .collect(Collectors.joining(" ")))
        .isEqualTo(sizes);
  }

  @Test
  void limitsThatNoSizeMeetsHaveNoEdges(@TempDir Path folder) throws Exception {
    Capabilities codec =
        Claims.of(
            folder,
            MediaTypes.VIDEO_AVC,
            "<Limit name='size' min='17x17' max='30x30'/><Limit name='alignment' value='16x16'/>");

    assertThat(new Edges(codec, true).claimed()).isEmpty();
  }

  @Test
  void audioEdgesStayWithinWhatCordonTakes(@TempDir Path folder) throws Exception {
    Capabilities codec =
        Claims.of(
            folder,
            MediaTypes.AUDIO_RAW,
            "<Limit name='sample-rate' range='1-9999999'/><Limit name='channel-count' max='255'/>");

    assertThat(new Edges(codec, false).claimed())
        .extracting(Edge::claim)
        .containsExactly("1000 Hz", "768000 Hz", "1 channel", "64 channels");
  }

  @Test
  void edgeBeyondTheEncoderIsApproached(@TempDir Path folder) throws Exception {
    String type = MediaTypes.AUDIO_AAC;
    Edges edges =
        new Edges(Claims.of(folder, type, "<Limit name='sample-rate' range='8000-90000'/>"), false);
    Capabilities encoder =
        Claims.of(folder, type, "<Limit name='sample-rate' ranges='8000,88200,96000'/>");

    Edge highest = edges.claimed().get(1);
    Edge nearest = edges.nearest(highest, encoder).orElseThrow();

    assertThat(nearest.entries().get(Keys.SAMPLE_RATE)).contains(88_200);
    assertThat(highest.isReachedBy(nearest.entries())).isFalse();
  }
}
