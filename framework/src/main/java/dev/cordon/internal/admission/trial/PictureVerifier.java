package dev.cordon.internal.admission.trial;

import dev.cordon.internal.catalog.bundle.Digests;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** Demands every one of the {@link TestPictures}, in order, at its time and size. */
final class PictureVerifier implements FrameVerifier {
  private final TestPictures right;
  private final int frameCount;
  private final List<Long> timesUs;
  private final MessageDigest digest = Digests.sha256();
  private Optional<PixelFormat> pixels;
  private Optional<String> fault = Optional.empty();
  private int count;
  private long lastTimeUs = Long.MIN_VALUE;
  private double worstError;
  private int worstFrame;

  /** Unless it is {@code strict}, the first frame may have another pixel format than was asked. */
  PictureVerifier(Clip clip, boolean strict) {
    right = TestPictures.of(clip.format());
    frameCount = clip.frameCount();
    timesUs = clip.packets().stream().map(Packet::timeUs).toList();
    pixels = strict ? PixelFormat.requestedBy(clip.format()) : Optional.empty();
  }

  @Override
  public boolean accept(Frame frame) {
    if (count == frameCount) {
      fault = Optional.of("it gave more than " + frameCount + " frames");
    } else if (!(frame instanceof VideoFrame picture)
        || picture.pixelFormat() != pixels.orElse(picture.pixelFormat())
        || picture.width() != right.width()
        || picture.height() != right.height()) {
      fault =
          Optional.of(
              "frame "
                  + count
                  + " is "
                  + frame.format().only(Keys.WIDTH, Keys.HEIGHT, Keys.PIXEL_FORMAT)
                  + ", and not "
                  + pixels.map(PixelFormat::label).orElse("a picture")
                  + " of "
                  + right.width()
                  + "x"
                  + right.height());
    } else {
      pixels = Optional.of(picture.pixelFormat());
      Component.of(picture.pixelFormat()).forEach(component -> compare(picture, component));
      fault = right.still() ? fault : faultInTime(picture.timeUs());
      lastTimeUs = picture.timeUs();
    }
    count++;
    return fault.isEmpty();
  }

  private Optional<String> faultInTime(long timeUs) {
    String subject = "frame " + count + " has the time " + timeUs + " us, which ";
    if (!timesUs.contains(timeUs)) {
      return Optional.of(subject + "no packet had");
    }
    return count > 0 && timeUs <= lastTimeUs
        ? Optional.of(subject + "is not after that of the frame before it")
        : Optional.empty();
  }

  private void compare(VideoFrame picture, Component component) {
    IntFunction<int[]> rightRows = right.rows(component, count);
    int rows = component.rows(right.height());
    int columns = component.columns(right.width());
    double squares = 0;
    for (int y = 0; y < rows; y++) {
      int[] given = component.read(picture, y);
      squares += (double) squaredError(given, rightRows.apply(y));
      if (component.colour() != Component.Colour.ALPHA) {
        digest.update(packed(given, component.sampleBytes()));
      }
    }
    double error = squares / rows / columns / Math.pow(component.maxValue(), 2);
    if (error > worstError) {
      worstError = error;
      worstFrame = count;
    }
  }

  private static long squaredError(int[] given, int[] wanted) {
    long sum = 0;
    for (int x = 0; x < given.length; x++) {
      long difference = (long) given[x] - wanted[x];
      sum += difference * difference;
    }
    return sum;
  }

  /** Returns samples as a plane holds them. */
  private static byte[] packed(int[] samples, int sampleBytes) {
    byte[] bytes = new byte[samples.length * sampleBytes];
    for (int part = 0; part < sampleBytes; part++) {
      for (int x = 0; x < samples.length; x++) {
        bytes[x * sampleBytes + part] = (byte) (samples[x] >> (part * Byte.SIZE));
      }
    }
    return bytes;
  }

  @Override
  public Decoded result() {
    if (fault.isPresent() || count != frameCount) {
      return Decoded.faulty(fault.orElse("it gave " + count + " of " + frameCount + " frames"));
    }
    return new Decoded(
        Optional.empty(),
        -10 * Math.log10(worstError),
        "frame " + worstFrame,
        new Checksum(
            Component.planar(pixels.orElseThrow()).label(),
            HexFormat.of().formatHex(digest.digest())));
  }
}
