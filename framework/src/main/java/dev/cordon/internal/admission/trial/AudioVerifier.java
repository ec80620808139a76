package dev.cordon.internal.admission.trial;

import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.cordon.internal.catalog.bundle.Digests;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PcmEncoding;
import java.io.ByteArrayOutputStream;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;

/** Demands the {@link TestAudio}: its length, and each channel's samples or waveform. */
final class AudioVerifier implements FrameVerifier {
  /** Room for a codec's delay and padding. */
  private static final double SLACK_SECONDS = 0.2;

  private static final int MAX_EMPTY_FRAMES = 100;
  private static final double MAX_GAIN_DB = 3;

  /** Opus may be decoded at this rate, whatever was encoded (RFC 7845, 5.1). */
  private static final int OPUS_RATE_HZ = 48_000;

  private final TestAudio right;
  private final boolean byChecksum;
  private final ByteArrayOutputStream heard = new ByteArrayOutputStream();
  private Optional<String> fault = Optional.empty();
  private int rateHz;
  private int emptyCount;

  AudioVerifier(Clip clip) {
    right = new TestAudio(clip.format());
    byChecksum = clip.checksum().isPresent();
    rateHz = right.rateHz();
  }

  @Override
  public boolean accept(Frame frame) {
    if (heard.size() == 0
        && right.stream().type().equals(MediaTypes.AUDIO_OPUS)
        && frame instanceof AudioFrame first
        && first.sampleRateHz() == OPUS_RATE_HZ) {
      rateHz = OPUS_RATE_HZ;
    }
    if (frame instanceof AudioFrame sound
        && sound.encoding() == PcmEncoding.S16
        && sound.sampleRateHz() == rateHz
        && sound.channelCount() == right.channels()
        && sound.sampleCount() > 0
        && sound.sampleCount() < rateHz) {
      heard.writeBytes(sound.toByteArray());
    } else if (frame.sizeBytes() > 0 || ++emptyCount > MAX_EMPTY_FRAMES) {
      fault =
          Optional.of(
              "it gave "
                  + frame.sizeBytes()
                  + " bytes of "
                  + frame.format()
                  + ", and not 16 bits at "
                  + rateHz
                  + " Hz in "
                  + right.channels()
                  + " channels");
    }
    return fault.isEmpty() && seconds() < TestAudio.SECONDS + SLACK_SECONDS;
  }

  private double seconds() {
    return (double) heard.size() / Short.BYTES / right.channels() / rateHz;
  }

  @Override
  public Decoded result() {
    if (fault.isPresent()) {
      return Decoded.faulty(fault.get());
    }
    byte[] bytes = heard.toByteArray();
    Checksum checksum =
        new Checksum(Checksum.PCM, HexFormat.of().formatHex(Digests.sha256().digest(bytes)));
    if (byChecksum) {
      // Such a clip may be shorter, since exact formats take much room.
      return new Decoded(Optional.empty(), Double.POSITIVE_INFINITY, "", checksum);
    }
    if (Math.abs(seconds() - TestAudio.SECONDS) >= SLACK_SECONDS) {
      return Decoded.faulty("it gave " + Math.round(seconds() * 1000) + " ms of sound for 500");
    }
    short[] samples = MemorySegment.ofArray(bytes).toArray(JAVA_SHORT_UNALIGNED);
    return ExactFormats.isExactAudio(right.stream().type())
        ? bySample(samples, checksum)
        : byWaveform(samples, checksum);
  }

  private Decoded bySample(short[] given, Checksum checksum) {
    short[] wanted = right.samples();
    int channels = right.channels();
    int at = Arrays.mismatch(given, wanted);
    if (at < 0) {
      return new Decoded(Optional.empty(), Double.POSITIVE_INFINITY, "", checksum);
    }
    return Decoded.faulty(
        at == Math.min(given.length, wanted.length)
            ? "it gave " + given.length / channels + " samples for " + wanted.length / channels
            : "sample "
                + at / channels
                + " of channel "
                + at % channels
                + " is "
                + given[at]
                + ", and not "
                + wanted[at]);
  }

  private Decoded byWaveform(short[] samples, Checksum checksum) {
    Waveform waveform = new Waveform(right, samples, rateHz);
    double worstDb = Double.POSITIVE_INFINITY;
    int worstChannel = 0;
    for (int channel = 0; channel < right.channels(); channel++) {
      if (Math.abs(waveform.gainDb(channel)) > MAX_GAIN_DB) {
        return Decoded.faulty(
            "channel " + channel + " is not as loud as the sound that was encoded");
      }
      double qualityDb = waveform.signalToNoiseDb(channel);
      if (qualityDb < worstDb) {
        worstDb = qualityDb;
        worstChannel = channel;
      }
    }
    return new Decoded(Optional.empty(), worstDb, "channel " + worstChannel, checksum);
  }
}
