package dev.cordon.conformance.lab;

import dev.cordon.MediaCodecInfo;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;

/** A change of a running encoder's bitrate, a second and a half into four seconds of video. */
public record BitrateChange(int fromKilobits, int toKilobits) {
  private static final int FPS = 30;
  private static final int FRAME_COUNT = 4 * FPS;
  private static final int CHANGED_FRAME = 3 * FPS / 2;
  private static final long SETTLED_US = 2 * EncoderRun.SECOND_US;

  /** The first frames are coded before rate control knows the video. */
  private static final double TOLERANCE_BEFORE = 1.0 / 3;

  private static final double TOLERANCE_AFTER = 0.25;

  public EncoderRun run(Lab lab, MediaCodecInfo encoder, MediaFormat format) {
    return EncoderRun.of(
        lab,
        encoder,
        format.with(Keys.BITRATE, fromKilobits * 1000),
        PixelFormat.I420,
        EncoderRun.times(FRAME_COUNT, FPS),
        (running, number) -> {
          if (number == CHANGED_FRAME) {
            running.setParameters(MediaFormat.EMPTY.with(Keys.VIDEO_BITRATE, toKilobits * 1000));
          }
        });
  }

  /** Says how the bitrate went, and throws a {@link WrongOutputException} if it didn't follow. */
  public String verdict(EncoderRun run) {
    double before = run.bitrate(0, CHANGED_FRAME * EncoderRun.SECOND_US / FPS) / 1000;
    double after =
        run.bitrate(SETTLED_US, FRAME_COUNT * EncoderRun.SECOND_US / FPS - SETTLED_US) / 1000;
    String words = "it goes from " + Math.round(before) + " kbps to " + Math.round(after);
    WrongOutputException.unless(
        Math.abs(before / fromKilobits - 1) <= TOLERANCE_BEFORE
            && Math.abs(after / toKilobits - 1) <= TOLERANCE_AFTER,
        words);
    return words;
  }

  @Override
  public String toString() {
    return (toKilobits > fromKilobits ? "raised" : "lowered")
        + " from "
        + fromKilobits
        + " kbps to "
        + toKilobits;
  }
}
