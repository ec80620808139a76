package dev.cordon.libav.codec;

import dev.cordon.libav.encoder.RateControl;
import dev.cordon.media.BitrateMode;

/**
 * Keeps a stream within the windows of CDD 5.2, whatever its encoder's own habits. It counts the
 * bits against the frames' times, and asks the encoder for less while the stream is in debt.
 */
final class RateGovernor {
  private static final double CBR_REPAYMENT_S = 0.4;
  private static final double VBR_REPAYMENT_S = 0.6;
  private static final double LEAST_SHARE = 0.25;
  private static final double MOST_SHARE = 1.25;

  /** Only so much can be saved up on easy pictures, or spending it would break a window. */
  private static final double MAX_CREDIT_S = 0.1;

  /** Debt that an encoder can't avoid at its coarsest is written off. */
  private static final double MAX_DEBT_S = 1;

  /** Each change disturbs the encoder's own control, so the share moves in steps. */
  private static final double STEPS = 16;

  private final double repaymentS;
  private int bitrate;
  private double debtS;

  RateGovernor(RateControl rate) {
    bitrate = rate.bitrate();
    repaymentS = rate.mode() == BitrateMode.CBR ? CBR_REPAYMENT_S : VBR_REPAYMENT_S;
  }

  void setBitrate(int bitsPerSecond) {
    bitrate = bitsPerSecond;
    debtS = 0;
  }

  /** Returns the bitrate to ask of the encoder for the next frame. */
  int aim() {
    double share = Math.clamp(1 - debtS / repaymentS, LEAST_SHARE, MOST_SHARE);
    return (int) (bitrate * Math.rint(share * STEPS) / STEPS);
  }

  void spent(long sizeBytes, long intervalUs) {
    if (bitrate > 0) {
      debtS =
          Math.clamp(
              debtS + (double) sizeBytes * Byte.SIZE / bitrate - intervalUs / 1e6,
              -MAX_CREDIT_S,
              MAX_DEBT_S);
    }
  }
}
