package dev.cordon.internal.admission.trial;

import dev.cordon.internal.catalog.bundle.Digests;
import dev.cordon.media.BlockPool;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Plane;
import dev.cordon.media.VideoFrame;
import java.lang.foreign.MemorySegment;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pictures of every trial: moving waves, by the formula that {@code make-clips} uses too. */
final class TestVideo {
  static final int FRAME_COUNT = 10;
  static final double FRAME_RATE = 25;
  static final long FRAME_US = 40_000;

  private static final double MIN_PSNR_DB = 30;

  private TestVideo() {}

  /** With grain, the pictures cost a codec about what a camera's do. */
  static Stream<VideoFrame> frames(BlockPool pool, MediaFormat size, boolean grainy) {
    MediaFormat raw =
        MediaFormat.rawVideo(PixelFormat.I420, size.require(Keys.WIDTH), size.require(Keys.HEIGHT));
    byte[] grain = new byte[1 << 16];
    if (grainy) {
      new Random(1).nextBytes(grain);
    }
    return IntStream.range(0, FRAME_COUNT)
        .mapToObj(
            number ->
                paint(VideoFrame.allocate(pool, raw, number * FRAME_US, FRAME_US), number, grain));
  }

  private static VideoFrame paint(VideoFrame frame, int number, byte[] grain) {
    for (int index = 0; index < 3; index++) {
      Plane plane = frame.plane(index);
      double[] across = across(index, plane.rowBytes(), number);
      byte[] row = new byte[plane.rowBytes()];
      for (int y = 0; y < plane.rows(); y++) {
        double down = down(index, y, plane.rows(), number);
        // Bands of grain slide at their own speeds.
        int shift = y / 2 * 1021 + number * (y / 48 % 5 - 2);
        for (int x = 0; x < row.length; x++) {
          row[x] =
              (byte) (across[x] + down + (index == 0 ? grain[(x / 2 + shift) & 0xFFFF] / 8 : 0));
        }
        plane.row(y).copyFrom(MemorySegment.ofArray(row));
      }
    }
    return frame;
  }

  private static double[] across(int plane, int width, int number) {
    return IntStream.range(0, width)
        .mapToDouble(
            x ->
                plane == 2
                    ? 128
                    : 128 + 50 * wave((plane == 0 ? 3.0 : 1.0) * x / width + number / 10.0))
        .toArray();
  }

  private static double down(int plane, int y, int height, int number) {
    return plane == 1 ? 0 : 30 * wave(2.0 * y / height - number / 8.0);
  }

  private static double wave(double turns) {
    return Math.sin(2 * Math.PI * turns);
  }

  /** Demands every picture, in order, at its time and size. */
  static final class Viewer implements FrameVerifier {
    private final Clip clip;
    private final List<Long> timesUs;
    private final MessageDigest digest = Digests.sha256();
    private int count;
    private Optional<String> fault = Optional.empty();

    Viewer(Clip clip) {
      this.clip = clip;
      this.timesUs = clip.packets().stream().map(Packet::timeUs).toList();
    }

    @Override
    public boolean accept(Frame frame) {
      int width = clip.format().require(Keys.WIDTH);
      int height = clip.format().require(Keys.HEIGHT);
      if (!(frame instanceof VideoFrame picture)
          || picture.pixelFormat() != PixelFormat.I420
          || picture.width() != width
          || picture.height() != height) {
        fault =
            Optional.of(
                "frame "
                    + count
                    + " is "
                    + frame.format().only(Keys.WIDTH, Keys.HEIGHT, Keys.PIXEL_FORMAT)
                    + ", and not i420 of "
                    + width
                    + "x"
                    + height);
      } else {
        byte[] samples = picture.toByteArray();
        digest.update(samples);
        double psnrDb = psnrDb(samples, width, height);
        if (psnrDb < MIN_PSNR_DB) {
          fault =
              Optional.of(
                  "frame "
                      + count
                      + " is not the picture that was encoded ("
                      + Math.round(psnrDb)
                      + " dB)");
        } else if (!timesUs.contains(picture.timeUs())) {
          fault =
              Optional.of(
                  "frame "
                      + count
                      + " has the time "
                      + picture.timeUs()
                      + " us, which no packet had");
        }
      }
      return ++count <= FRAME_COUNT && fault.isEmpty();
    }

    /** Returns the worst plane's. */
    private double psnrDb(byte[] samples, int width, int height) {
      double worstError = 0;
      for (int plane = 0, at = 0; plane < 3; plane++) {
        double[] across = across(plane, PixelFormat.I420.rowBytes(plane, width), count);
        int rows = PixelFormat.I420.rows(plane, height);
        double error = 0;
        for (int y = 0; y < rows; y++) {
          double down = down(plane, y, rows, count);
          for (double level : across) {
            double difference = Byte.toUnsignedInt(samples[at++]) - level - down;
            error += difference * difference;
          }
        }
        worstError = Math.max(worstError, error / rows / across.length);
      }
      return 10 * Math.log10(255 * 255 / worstError);
    }

    @Override
    public Optional<String> fault() {
      String sha256 = HexFormat.of().formatHex(digest.digest());
      return fault
          .or(
              () ->
                  Optional.of(
                          "it gave "
                              + (count > FRAME_COUNT
                                  ? "more than " + FRAME_COUNT
                                  : count + " of " + FRAME_COUNT)
                              + " frames")
                      .filter(unused -> count != FRAME_COUNT))
          .or(
              () ->
                  clip.sha256()
                      .filter(right -> !right.equals(sha256))
                      .map(
                          unused ->
                              "its pictures are close, but not the very ones that the format"
                                  + " defines"));
    }
  }
}
