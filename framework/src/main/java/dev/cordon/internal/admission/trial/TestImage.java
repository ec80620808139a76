package dev.cordon.internal.admission.trial;

import dev.cordon.internal.catalog.registry.Capabilities;
import dev.cordon.media.BlockPool;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Plane;
import dev.cordon.media.VideoFrame;
import java.io.ByteArrayOutputStream;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The picture of every image's trial: red rises to the right and green downward, by the formula
 * that {@code make-clips} uses too.
 */
final class TestImage {
  private static final int SIDE = 64;
  private static final double MIN_PSNR_DB = 28;

  /** BT.601's weights of red, green and blue for Y, U and V, at limited range. */
  private static final List<List<Double>> WEIGHTS =
      List.of(
          List.of(0.257, 0.504, 0.098),
          List.of(-0.148, -0.291, 0.439),
          List.of(0.439, -0.368, -0.071));

  private TestImage() {}

  static MediaFormat formatFor(Capabilities codec) {
    return MediaFormat.video(
        codec.type(),
        ReferenceCodecs.fit(SIDE, codec.widths(), codec.widthAlignment()),
        ReferenceCodecs.fit(SIDE, codec.heights(), codec.heightAlignment()));
  }

  /** Returns the picture as I420, which every image codec has. */
  private static byte[] samples(int width, int height) {
    ByteArrayOutputStream samples = new ByteArrayOutputStream();
    for (int plane = 0; plane < 3; plane++) {
      List<Double> weights = WEIGHTS.get(plane);
      int across = PixelFormat.I420.rowBytes(plane, width);
      int down = PixelFormat.I420.rows(plane, height);
      for (int y = 0; y < down; y++) {
        for (int x = 0; x < across; x++) {
          samples.write(
              (int)
                  Math.round(
                      (plane == 0 ? 16 : 128)
                          + weights.get(0) * (40 + 160.0 * x / across)
                          + weights.get(1) * (40 + 160.0 * y / down)
                          + weights.get(2) * 80));
        }
      }
    }
    return samples.toByteArray();
  }

  static Stream<VideoFrame> frames(BlockPool pool, MediaFormat size) {
    int width = size.require(Keys.WIDTH);
    int height = size.require(Keys.HEIGHT);
    VideoFrame frame =
        VideoFrame.allocate(pool, MediaFormat.rawVideo(PixelFormat.I420, width, height), 0, 0);
    MemorySegment rest = MemorySegment.ofArray(samples(width, height));
    for (int index = 0; index < 3; index++) {
      Plane plane = frame.plane(index);
      for (int y = 0; y < plane.rows(); y++) {
        plane.row(y).copyFrom(rest.asSlice(0, plane.rowBytes()));
        rest = rest.asSlice(plane.rowBytes());
      }
    }
    return Stream.of(frame);
  }

  /** Demands the one picture. */
  static final class Viewer implements FrameVerifier {
    private final int width;
    private final int height;
    private int count;
    private Optional<String> fault = Optional.of("it gave no picture");

    Viewer(MediaFormat image) {
      width = image.require(Keys.WIDTH);
      height = image.require(Keys.HEIGHT);
    }

    @Override
    public boolean accept(Frame frame) {
      if (++count > 1) {
        fault = Optional.of("it gave more than one picture");
      } else if (frame instanceof VideoFrame picture
          && picture.pixelFormat() == PixelFormat.I420
          && picture.width() == width
          && picture.height() == height) {
        byte[] right = samples(width, height);
        byte[] given = picture.toByteArray();
        double error =
            IntStream.range(0, right.length)
                .mapToDouble(at -> Math.pow((right[at] & 0xFF) - (given[at] & 0xFF), 2))
                .average()
                .orElseThrow();
        double psnrDb = 10 * Math.log10(255 * 255 / error);
        fault =
            psnrDb < MIN_PSNR_DB
                ? Optional.of(
                    "it is not the picture that was encoded (" + Math.round(psnrDb) + " dB)")
                : Optional.empty();
      } else {
        fault =
            Optional.of(
                "it gave "
                    + frame.format().only(Keys.WIDTH, Keys.HEIGHT, Keys.PIXEL_FORMAT)
                    + ", and not i420 of "
                    + width
                    + "x"
                    + height);
      }
      return fault.isEmpty();
    }

    @Override
    public Optional<String> fault() {
      return fault;
    }
  }
}
