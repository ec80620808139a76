package com.example;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.frames.ProgressBar;
import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.ReadOptions;
import dev.cordon.media.VideoFrame;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgressBarTest {
  @Test
  void itDrawsOnTheFramesAndKeepsTheAudio(@TempDir Path folder) {
    Path output = folder.resolve("bar.mp4");

    ProgressBar.main(new String[] {"../../samples/clip.mp4", output.toString()});

    try (Cordon cordon = Cordon.start();
        FrameReader<VideoFrame> video =
            cordon.readVideo(output, ReadOptions.DEFAULT.withFrameCount(1))) {
      BufferedImage middle = video.read().orElseThrow().toImage();
      assertThat(isRed(middle.getRGB(220, 267))).isTrue();
      assertThat(isRed(middle.getRGB(260, 267))).isFalse();
      assertThat(video.contents().firstAudio().orElseThrow().duration())
          .contains(Duration.ofSeconds(3));
    }
  }

  private static boolean isRed(int rgb) {
    Color colour = new Color(rgb);
    return colour.getRed() > 235 && colour.getGreen() < 20 && colour.getBlue() < 20;
  }
}
