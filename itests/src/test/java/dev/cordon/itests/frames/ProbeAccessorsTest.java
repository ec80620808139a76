package dev.cordon.itests.frames;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Cordon;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Bytes;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Size;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProbeAccessorsTest {
  @Slow
  @Test
  void theyTellHowAFileIsShown(@TempDir Path folder) {
    Path plain = folder.resolve("plain.mp4");
    Path turned = folder.resolve("turned.mp4");
    Path animation = folder.resolve("animation.gif");
    Ffmpeg.run("-f lavfi -i testsrc2=s=96x64:r=20:d=2 -vf setsar=3/2 {}", plain);
    Ffmpeg.run("-i {} -c copy -metadata:s:v rotate=90 {}", plain, turned);
    Ffmpeg.run("-i {} -vf setsar=1 {}", plain, animation);

    try (Cordon cordon = Cordon.start()) {
      Contents video = cordon.probe(turned);
      assertThat(video.duration()).contains(Duration.ofSeconds(2));
      assertThat(video.displaySize()).contains(new Size(64, 144));
      assertThat(video.rotationDegrees()).as("ffmpeg counts the other way").isEqualTo(270);
      assertThat(video.frameRate()).hasValue(20);
      Contents image = cordon.probe(animation);
      assertThat(image.duration()).contains(Duration.ofSeconds(2));
      assertThat(image.displaySize()).contains(new Size(96, 64));
      assertThat(image.frameRate()).hasValue(20);
    }
  }

  @Test
  void displaySizeIsCropped() {
    MediaFormat video =
        MediaFormat.video(MediaTypes.VIDEO_AVC, 1920, 1088)
            .with(Keys.CROP_LEFT, 20)
            .with(Keys.CROP_BOTTOM, 1079);

    assertThat(Contents.of("mp4", List.of(video), Map.of()).displaySize())
        .contains(new Size(1900, 1080));
  }

  @Test
  void songWithACoverHasOnlyADuration() {
    MediaFormat audio =
        MediaFormat.audio(MediaTypes.AUDIO_MP3, 44_100, 2).with(Keys.DURATION_US, 3_000_000L);
    MediaFormat cover =
        MediaFormat.video(MediaTypes.IMAGE_JPEG, 500, 500).with(Keys.COVER_ART, Bytes.EMPTY);

    Contents song = Contents.of("mp3", List.of(audio, cover), Map.of());

    assertThat(song.duration()).contains(Duration.ofSeconds(3));
    assertThat(song.displaySize()).isEmpty();
    assertThat(song.frameRate()).isEmpty();
    assertThat(song.rotationDegrees()).isZero();
  }
}
