package dev.cordon.itests.video;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Cordon;
import dev.cordon.itests.support.Corpus;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Slow;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@Slow
class RepeatabilityTest {
  /** As the corpus gives it. */
  private static final String RIGHT_MD5 = "6928dc8e7886914b0ba5825518e54bd7";

  /** With a thread for each frame, FFmpeg gets this file wrong about three times in a hundred. */
  @Test
  void vp8DecodesRightlyEveryTime() {
    Path file = Corpus.file("video/vp80-02-inter-1412.ivf");
    try (Cordon cordon = Cordon.start()) {
      assertThat(
              Stream.generate(() -> Media.md5(Media.bytes(cordon.readVideo(file))))
                  .limit(500)
                  .distinct())
          .containsExactly(RIGHT_MD5);
    }
  }
}
