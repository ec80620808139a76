package dev.cordon.conformance.lab;

import dev.cordon.media.BlockPool;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.VideoFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The suite's moving pictures, as {@code make-clips} has them too. They run through twelve phases
 * and back, so that an encoder's input can be painted before it is timed.
 */
public final class TestVideo {
  /** The frames of each clip that ships. */
  public static final int CLIP_FRAMES = 10;

  private static final int PHASES = 12;

  /** The grain alone costs all above 30 dB, and a neighbouring phase gives 20. */
  private static final double MIN_PSNR_DB = 25;

  private static final byte[] NOISE = new byte[1 << 20];

  static {
    new Random(1).nextBytes(NOISE);
  }

  /** A frame that must come out, by its place in its own stream. */
  public record Shot(int number, int width, int height, long timeUs) {}

  private TestVideo() {}

  private static int phase(int number) {
    int turn = number % (2 * PHASES - 2);
    return turn < PHASES ? turn : 2 * PHASES - 2 - turn;
  }

  private static int[] wave(int length, int middle, int height, double turns, double start) {
    return IntStream.range(0, length)
        .map(at -> (int) (middle + height * Math.sin(2 * Math.PI * (turns * at / length + start))))
        .toArray();
  }

  /** With sliding texture and fresh noise, the pictures cost a codec what a camera's do. */
  private static FramePixels.Picture picture(int width, int height, int phase, boolean grainy) {
    int[] luma = wave(width, 128, 45, 3, phase / 10.0);
    int[] blue = wave(width, 128, 20, 1, phase / 10.0);
    int[] down = wave(height, 0, 20, 2, -phase / 8.0);
    int mask = NOISE.length - 1;
    return (component, x, y) ->
        switch (component) {
          case 0 ->
              luma[x]
                  + down[y]
                  + (grainy
                      ? (NOISE[(y / 2 * 4099 + x / 2 + phase) & mask] >> 4)
                          + (NOISE[(y * 4111 + x + phase * 70_001) & mask] >> 4)
                      : 0);
          case 1 -> blue[x];
          default -> 128 + down[y];
        };
  }

  /**
   * Paints all phases, or as many as some frames need. Their memory lasts as long as the sandbox.
   */
  public static IntFunction<VideoFrame> paint(BlockPool pool, MediaFormat raw, int frameCount) {
    List<VideoFrame> phases = new ArrayList<>();
    for (int phase = 0; phase < Math.min(frameCount, PHASES); phase++) {
      VideoFrame frame = VideoFrame.allocate(pool, raw, 0, 0);
      new FramePixels(frame).paint(picture(frame.width(), frame.height(), phase, true));
      phases.add(frame);
    }
    return number -> phases.get(phase(number));
  }

  /** Reads one of the clips that ship. */
  public static Sample clip(Lab lab, String name) {
    Sample clip = lab.clip(name, unused -> seen(List.of()).apply(MediaFormat.EMPTY));
    WrongOutputException.unless(
        clip.packets().size() == CLIP_FRAMES, name + " gave " + clip.packets().size() + " packets");
    return new Sample(name, clip.format(), clip.packets(), seen(shots(clip)));
  }

  /** Returns the frames that a sample's packets stand for. */
  public static List<Shot> shots(Sample sample) {
    return shots(sample.format(), sample.packets().stream().map(Packet::timeUs).sorted().toList());
  }

  static List<Shot> shots(MediaFormat size, List<Long> timesUs) {
    return IntStream.range(0, timesUs.size())
        .mapToObj(
            number ->
                new Shot(
                    number,
                    size.require(Keys.WIDTH),
                    size.require(Keys.HEIGHT),
                    timesUs.get(number)))
        .toList();
  }

  /** Demands every picture, in order, at its size and within a millisecond of its time. */
  public static Function<MediaFormat, OutputVerifier> seen(List<Shot> shots) {
    return format ->
        new OutputVerifier() {
          private int count;
          private double worstDb = Double.MAX_VALUE;

          @Override
          public void accept(Frame frame) {
            WrongOutputException.unless(
                count < shots.size(), "it gave more than " + count + " frames");
            VideoFrame picture = FramePixels.checked(frame, format);
            Shot shot = shots.get(count);
            WrongOutputException.unless(
                picture.width() == shot.width
                    && picture.height() == shot.height
                    && Math.abs(picture.timeUs() - shot.timeUs) <= 1000,
                "frame "
                    + count
                    + " is "
                    + Lab.describe(frame.format())
                    + " at "
                    + frame.timeUs()
                    + " us, and not "
                    + shot);
            worstDb =
                Math.min(
                    worstDb,
                    new FramePixels(picture)
                        .psnrDb(picture(shot.width, shot.height, phase(shot.number), false)));
            WrongOutputException.unless(
                worstDb >= MIN_PSNR_DB,
                "frame "
                    + count
                    + " is not the picture that was encoded ("
                    + Math.round(worstDb)
                    + " dB)");
            count++;
          }

          @Override
          public String verdict() {
            WrongOutputException.unless(
                count == shots.size(), "it gave " + count + " of " + shots.size() + " frames");
            return count + " frames are right, at " + Math.round(worstDb) + " dB or more";
          }
        };
  }
}
