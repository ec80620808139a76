package dev.cordon.internal.job.track;

import dev.cordon.internal.job.plan.Packets;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lays the audio packets of a join end to end. A container can hide an encoder's delay and padding
 * only at a track's ends, so at a seam each packet plays whole or not at all.
 *
 * <p>Beside other tracks, an input loses the leading packets that would make it late. So it is
 * never more than half a packet from its video, however many seams came before. Alone, it loses
 * none.
 */
final class AudioSplice {
  private final MediaFormat format;
  private final boolean isAlone;

  /** Only the next packet tells whether this one is the track's last. */
  private @Nullable Packet held;

  private boolean atSeam;
  private boolean passedSeam;
  private long shiftUs;
  private long holesUs;

  AudioSplice(MediaFormat format, boolean isAlone) {
    this.format = format;
    this.isAlone = isAlone;
  }

  void startInput() {
    atSeam = held != null;
  }

  /** Takes a packet whose time is on the output's timeline. */
  void accept(Packet packet, Consumer<Packet> output) {
    Packet previous = held;
    if (previous != null && atSeam) {
      long wholeUs = wholeDurationUs(previous);
      long lateUs = previous.timeUs() + wholeUs - packet.timeUs();
      long slackUs = packet.durationUs() / 2;
      if (!isAlone && lateUs > slackUs) {
        return;
      }
      boolean leavesHole = !isAlone && lateUs < -slackUs;
      holesUs -= leavesHole ? lateUs : 0;
      shiftUs = leavesHole ? 0 : lateUs;
      atSeam = false;
      passedSeam = true;
      output.accept(
          Packets.showing(previous, previous.timeUs(), wholeUs)
              .withExtras(previous.extras().without(Keys.ENCODER_PADDING)));
    } else if (previous != null && isAllPadding(packet)) {
      return;
    } else if (previous != null) {
      output.accept(previous);
    }
    held =
        passedSeam
            ? Packets.showing(packet, packet.timeUs() + shiftUs, packet.durationUs())
                .withExtras(packet.extras().without(Keys.ENCODER_DELAY))
            : packet;
  }

  private static boolean isAllPadding(Packet packet) {
    return packet.durationUs() == 0 && packet.extras().get(Keys.ENCODER_PADDING, 0) > 0;
  }

  private long wholeDurationUs(Packet packet) {
    double sampleUs = 1e6 / format.require(Keys.SAMPLE_RATE);
    long paddingUs = Math.round(packet.extras().get(Keys.ENCODER_PADDING, 0) * sampleUs);
    long usualUs =
        format.type().equals(MediaTypes.AUDIO_OPUS)
            ? 0
            : Math.round(format.get(Keys.SAMPLES_PER_PACKET, 0) * sampleUs);
    return Math.max(packet.durationUs() + paddingUs, usualUs);
  }

  void finish(Consumer<Packet> output) {
    if (held != null) {
      output.accept(held);
    }
  }

  Optional<String> warning() {
    if (holesUs > LengthCheck.TOLERANCE_US) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "the copied audio has gaps of %.2f s in all, which some players skip; name an audio"
                  + " codec to fill them",
              holesUs / 1e6));
    }
    return shiftUs > LengthCheck.TOLERANCE_US
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "the copied audio keeps each input's delay and padding, %.2f s in all; name an"
                    + " audio codec for a join with no pauses",
                shiftUs / 1e6))
        : Optional.empty();
  }
}
