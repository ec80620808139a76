package dev.cordon.internal.job.plan;

import dev.cordon.Destination;
import dev.cordon.Source;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Checks what a caller gives to a job. */
public final class Arguments {
  private Arguments() {}

  public static int checkQuality(int quality) {
    if (quality < 0 || quality > 100) {
      throw new IllegalArgumentException("a quality must be from 0 to 100, not " + quality);
    }
    return quality;
  }

  /** Returns a turn as 0, 90, 180 or 270 degrees. */
  static int checkRotation(int degrees) {
    if (degrees % 90 != 0) {
      throw new IllegalArgumentException("a rotation must be a multiple of 90, not " + degrees);
    }
    return Math.floorMod(degrees, 360);
  }

  public static double checkFrameRate(double framesPerSecond) {
    if (!(framesPerSecond >= 0.001 && framesPerSecond <= 1000)) {
      throw new IllegalArgumentException(
          "a frame rate must be from 0.001 to 1000, not " + framesPerSecond);
    }
    return framesPerSecond;
  }

  public static long checkAtLeast(long lowest, long value, String what) {
    if (value < lowest) {
      throw new IllegalArgumentException(what + " must be at least " + lowest + ", not " + value);
    }
    return value;
  }

  public static void checkNotOntoItself(Source source, Destination destination) {
    Optional<Path> from = source.path().filter(Files::isRegularFile);
    Optional<Path> to = destination.path().filter(Files::exists);
    try {
      if (from.isPresent() && to.isPresent() && Files.isSameFile(from.get(), to.get())) {
        throw new IOException("it is the input itself; choose another name");
      }
    } catch (IOException e) {
      throw MediaException.io(destination.name(), e);
    }
  }
}
