package com.example.frames;

import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.MediaWriter;
import dev.cordon.ReadOptions;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Contents;
import dev.cordon.media.MediaException;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.time.Duration;

/**
 * Draws a progress bar on each frame of a video, and keeps its audio: {@code java ProgressBar.java
 * IN OUT}.
 */
public final class ProgressBar {
  private static final Duration STEP = Duration.ofMillis(40);

  private static final ReadOptions FRAMES =
      ReadOptions.DEFAULT
          .withFrameEvery(STEP)
          .withUpright()
          .withSrgb()
          .withPixelFormat(PixelFormat.RGB);

  private ProgressBar() {}

  public static void main(String[] arguments) {
    if (arguments.length != 2) {
      System.err.println("Name one video file, and the file to write.");
      System.exit(2);
    }
    Path input = Path.of(arguments[0]);
    try (Cordon cordon = Cordon.start();
        FrameReader<VideoFrame> video = cordon.readVideo(input, FRAMES);
        MediaWriter writer = cordon.createWriter(Path.of(arguments[1]))) {
      Contents contents = video.contents();
      double lengthUs = contents.duration().orElse(STEP).toNanos() / 1e3;
      for (VideoFrame frame : video) {
        writer.writeImage(withBar(frame.toImage(), frame.timeUs() / lengthUs), STEP);
      }
      if (contents.firstAudio().isPresent()) {
        try (FrameReader<AudioFrame> audio = cordon.readAudio(input)) {
          audio.forEach(writer::writeFrame);
        }
      }
      writer.finish().warnings().forEach(System.err::println);
    } catch (MediaException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }

  private static BufferedImage withBar(BufferedImage image, double share) {
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(Color.RED);
    graphics.fillRect(0, image.getHeight() - 8, (int) (share * image.getWidth()), 8);
    graphics.dispose();
    return image;
  }
}
