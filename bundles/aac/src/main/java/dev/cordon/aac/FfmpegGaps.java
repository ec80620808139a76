package dev.cordon.aac;

import dev.cordon.aac.syntax.AudioConfig;
import dev.cordon.aac.syntax.UsacConfig;
import dev.cordon.aac.syntax.UsacFrame;
import dev.cordon.media.Bytes;
import dev.cordon.media.MediaException;
import java.util.Arrays;

/**
 * The parts of AAC that FFmpeg lacks. It answers some of them with loud noise in place of an error.
 */
final class FfmpegGaps {
  /** FFmpeg has ELD's bands for 48 kHz to 22.05 kHz. */
  private static final int FIRST_ELD_RATE_INDEX = 3;

  private static final int LAST_ELD_RATE_INDEX = 7;

  private FfmpegGaps() {}

  /** Throws for a stream whose configuration shows that FFmpeg would get it wrong. */
  static void check(AudioConfig config) {
    config.usac().map(UsacConfig::core).ifPresent(FfmpegGaps::check);
    if (config.objectType() == AudioConfig.ELD && config.extended()) {
      throw refusal("it is AAC-ELD with SBR or MPEG Surround");
    }
    if ((config.objectType() == AudioConfig.ELD || config.objectType() == AudioConfig.LD)
        && (config.rateIndex() < FIRST_ELD_RATE_INDEX
            || config.rateIndex() > LAST_ELD_RATE_INDEX)) {
      throw refusal("it is low-delay AAC at a rate outside 22.05 to 48 kHz");
    }
    if (config.objectType() == AudioConfig.LD && config.frameLength() == 480) {
      throw refusal("it is AAC-LD with frames of 480 samples");
    }
    if (config.extended() && config.frameLength() == 960) {
      throw refusal("it is HE-AAC with frames of 960 samples");
    }
  }

  /** Throws for a stream in LOAS that FFmpeg could only decode in another framing. */
  static void checkInLoas(AudioConfig config) {
    if (config.objectType() > AudioConfig.LTP) {
      throw refusal("it is low-delay AAC or xHE-AAC in LOAS");
    }
  }

  private static void check(UsacConfig.Core core) {
    if (core.hasSbr()) {
      throw refusal("it is xHE-AAC with eSBR or MPEG Surround");
    }
    if (core.warps()) {
      throw refusal("it is xHE-AAC with time warping");
    }
    // Only a frame's first element shows whether it uses the speech core.
    if (core.elements().size() != 1) {
      throw refusal("it is xHE-AAC with more than two channels");
    }
  }

  /** Throws for a frame of xHE-AAC that FFmpeg would get wrong. */
  static void check(UsacFrame frame, UsacConfig config) {
    if (frame.usesSpeechCore()) {
      throw refusal("it is xHE-AAC with the speech core");
    }
    if (frame.switchesTo().filter(next -> !next.core().equals(config.core())).isPresent()) {
      throw refusal("it is xHE-AAC that changes its configuration on the way");
    }
  }

  /**
   * Pads a frame of xHE-AAC with zeros. FFmpeg's arithmetic decoder reads 14 bits ahead and steps
   * back, and where the packet's end has stopped it short, it steps back too far.
   */
  static Bytes withRoomToReadAhead(Bytes frame) {
    return frame.isEmpty() ? frame : Bytes.copyOf(Arrays.copyOf(frame.toArray(), frame.size() + 2));
  }

  static MediaException refusal(String reason) {
    return MediaException.unsupported(
        reason
            + ", which only c2.cordon.aac-fdk.decoder handles; that needs libfdk-aac, whose"
            + " package 'cordon doctor' names");
  }
}
