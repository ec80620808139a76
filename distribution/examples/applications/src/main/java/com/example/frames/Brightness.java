package com.example.frames;

import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.media.MediaException;
import dev.cordon.media.Plane;
import dev.cordon.media.VideoFrame;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Prints the time and the mean brightness of each frame of a video: {@code java Brightness.java
 * FILE}.
 */
public final class Brightness {
  private Brightness() {}

  public static void main(String[] arguments) {
    if (arguments.length != 1) {
      System.err.println("Name one video file.");
      System.exit(2);
    }
    try (Cordon cordon = Cordon.start();
        FrameReader<VideoFrame> video = cordon.readVideo(Path.of(arguments[0]))) {
      // Each frame lies in the worker's shared memory, until the loop moves on.
      for (VideoFrame frame : video) {
        System.out.printf(Locale.ROOT, "%.3f %.1f%n", frame.timeUs() / 1e6, mean(frame.plane(0)));
      }
    } catch (MediaException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }

  private static double mean(Plane luma) {
    long sum = 0;
    for (int y = 0; y < luma.rows(); y++) {
      ByteBuffer row = luma.rowBuffer(y);
      for (int x = 0; x < luma.rowBytes(); x++) {
        sum += Byte.toUnsignedInt(row.get(x));
      }
    }
    return (double) sum / luma.rows() / luma.rowBytes();
  }
}
