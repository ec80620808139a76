package dev.cordon.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.lang.reflect.Field;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyTableTest {
  @Test
  void everyKeyDescribesATrackOrHasSomeoneWhoHonoursIt() throws IllegalAccessException {
    for (Field field : Keys.class.getFields()) {
      assertThat(KeyTable.ruleFor(((Key<?>) field.get(null)).name()))
          .as("the row of Keys.%s in KeyTable", field.getName())
          .hasValueSatisfying(
              rule -> assertThat(rule.describes() || !rule.scopes().isEmpty()).isTrue());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "video/avc, fit-width, 100, give it to a reader",
    "video/avc, srgb, 1, give it to a reader",
    "video/avc, video-bitrate, 1000, setParameters",
    "audio/opus, aac-target-ref-level, 64, is for AAC",
    "audio/opus, aac-profile, 2, is for AAC",
    "audio/opus, max-frame-count, 1, is for video and images",
    "image/png, max-output-channel-count, 1, is for audio",
    "image/png, fit-height, 0, use 1 or more",
    "image/png, srgb, 2, use 0 to 1"
  })
  void decoderRefuses(String type, String name, int value, String words) {
    assertThatThrownBy(
            () -> KeyChecks.forDecoder(MediaFormat.of(Map.of("mime", type, name, value))))
        .isInstanceOf(MediaException.class)
        .hasMessageStartingWith(name)
        .hasMessageContaining(words);
  }

  @Test
  void decoderTakesTheFormatThatAnEncoderWasGiven() {
    MediaFormat format =
        MediaFormat.video(MediaTypes.VIDEO_AVC, 64, 64)
            .with(Keys.QUALITY, 50)
            .with(Keys.I_FRAME_INTERVAL_S, 1.0);
    assertThat(KeyChecks.forDecoder(format)).isEqualTo(format);
  }

  @Test
  void qualityIsRefusedBesideABitrate() {
    MediaFormat format =
        MediaFormat.video(MediaTypes.VIDEO_AVC, 64, 64)
            .with(Keys.QUALITY, 50)
            .with(Keys.BITRATE, 100_000);
    assertThatThrownBy(() -> KeyChecks.forEncoder(format))
        .hasMessageContaining("without a bitrate");
  }

  @Test
  void aacProfileIsTheProfile() {
    MediaFormat he = MediaFormat.audio(MediaTypes.AUDIO_AAC, 48_000, 2).with(Keys.AAC_PROFILE, 5);
    assertThat(KeyChecks.forEncoder(he).get(Keys.PROFILE)).contains(5);
    assertThatThrownBy(() -> KeyChecks.forEncoder(he.with(Keys.PROFILE, 2)))
        .hasMessageContaining("differ");
  }
}
