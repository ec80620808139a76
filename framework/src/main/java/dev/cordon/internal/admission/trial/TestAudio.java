package dev.cordon.internal.admission.trial;

import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.cordon.media.AudioFrame;
import dev.cordon.media.BlockPool;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PcmEncoding;
import java.io.ByteArrayOutputStream;
import java.lang.foreign.MemorySegment;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sound of every trial: half a second of 440 Hz on the left and 660 Hz on the right. */
final class TestAudio {
  private static final double AMPLITUDE = 8192;
  private static final int FRAME_COUNT = 25;
  private static final int FRAMES_PER_SECOND = 50;
  private static final double SECONDS = (double) FRAME_COUNT / FRAMES_PER_SECOND;

  /** Room for a codec's delay and padding. */
  private static final double SLACK_SECONDS = 0.2;

  private static final int MAX_EMPTY_FRAMES = 100;
  private static final double MIN_PURITY = 0.8;
  private static final double MAX_LEVEL_ERROR_DB = 3;

  private TestAudio() {}

  static Stream<AudioFrame> frames(BlockPool pool, MediaFormat format) {
    int rateHz = format.require(Keys.SAMPLE_RATE);
    int channels = format.require(Keys.CHANNEL_COUNT);
    int count = rateHz / FRAMES_PER_SECOND;
    return IntStream.range(0, FRAME_COUNT)
        .mapToObj(
            number -> {
              AudioFrame frame =
                  AudioFrame.allocate(
                      pool,
                      MediaFormat.rawAudio(PcmEncoding.S16, rateHz, channels),
                      count,
                      number * 1_000_000L * count / rateHz);
              short[] samples = new short[count * channels];
              for (int at = 0; at < samples.length; at++) {
                int sample = number * count + at / channels;
                samples[at] =
                    (short) (AMPLITUDE * Math.sin(radians(at % channels, sample, rateHz)));
              }
              frame.samples().copyFrom(MemorySegment.ofArray(samples));
              return frame;
            });
  }

  private static double radians(int channel, int sample, int rateHz) {
    return 2 * Math.PI * (channel == 0 ? 440 : 660) * sample / rateHz;
  }

  /** Demands the length, and each channel's tone at its level. */
  static final class Listener implements FrameVerifier {
    private final int rateHz;
    private final int channels;
    private final ByteArrayOutputStream heard = new ByteArrayOutputStream();
    private Optional<String> fault = Optional.empty();
    private int emptyCount;

    Listener(MediaFormat stream) {
      rateHz = stream.require(Keys.SAMPLE_RATE);
      channels = stream.require(Keys.CHANNEL_COUNT);
    }

    @Override
    public boolean accept(Frame frame) {
      if (frame instanceof AudioFrame sound
          && sound.encoding() == PcmEncoding.S16
          && sound.sampleRateHz() == rateHz
          && sound.channelCount() == channels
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
                    + channels
                    + " channels");
      }
      return fault.isEmpty() && seconds() < SECONDS + SLACK_SECONDS;
    }

    private double seconds() {
      return (double) heard.size() / Short.BYTES / channels / rateHz;
    }

    @Override
    public Optional<String> fault() {
      if (fault.isEmpty() && Math.abs(seconds() - SECONDS) >= SLACK_SECONDS) {
        return Optional.of("it gave " + Math.round(seconds() * 1000) + " ms of sound for 500");
      }
      short[] samples = MemorySegment.ofArray(heard.toByteArray()).toArray(JAVA_SHORT_UNALIGNED);
      return fault.or(
          () ->
              IntStream.range(0, channels)
                  .filter(channel -> !hasTone(samples, channel))
                  .mapToObj(channel -> "channel " + channel + " is not the tone that was encoded")
                  .findFirst());
    }

    /** Listens to 50 ms in the middle, which is whole cycles of both tones. */
    private boolean hasTone(short[] samples, int channel) {
      int count = rateHz / 20;
      int first = samples.length / channels / 2;
      double inPhase = 0;
      double inQuadrature = 0;
      double power = 0;
      for (int at = 0; at < count; at++) {
        double sample = samples[(first + at) * channels + channel];
        inPhase += sample * Math.sin(radians(channel, at, rateHz));
        inQuadrature += sample * Math.cos(radians(channel, at, rateHz));
        power += sample * sample / count;
      }
      double amplitude = 2 * Math.hypot(inPhase, inQuadrature) / count;
      return amplitude * amplitude / 2 > MIN_PURITY * power
          && Math.abs(20 * Math.log10(amplitude / AMPLITUDE)) < MAX_LEVEL_ERROR_DB;
    }
  }
}
