package dev.cordon.kit;

import dev.cordon.media.AudioFrame;
import dev.cordon.media.BlockPool;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Plane;
import dev.cordon.media.VideoFrame;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Raw pictures and sound to encode. */
final class Signal {
  static final int FRAME_COUNT = 12;
  static final long FRAME_US = 40_000;

  private Signal() {}

  /**
   * Returns some ordinary streams of a type, no two of one size, or of one rate and channel count.
   */
  static List<MediaFormat> formatsOf(String type) {
    if (type.startsWith("audio/")) {
      return Stream.of(48_000, 44_100, 16_000, 8000)
          .flatMap(
              rateHz -> Stream.of(2, 1).map(channels -> MediaFormat.audio(type, rateHz, channels)))
          .toList();
    }
    return Stream.of(
            MediaFormat.video(type, 352, 288),
            MediaFormat.video(type, 176, 144),
            MediaFormat.video(type, 640, 480))
        .filter(MediaFormat::isVideo)
        .map(format -> format.with(Keys.FRAME_RATE, 1e6 / FRAME_US).with(Keys.BITRATE, 1_000_000))
        .toList();
  }

  static List<Frame> frames(BlockPool pool, MediaFormat format, int firstNumber, int count) {
    return IntStream.range(firstNumber, firstNumber + count)
        .mapToObj(
            number -> format.isAudio() ? tone(pool, format, number) : ramp(pool, format, number))
        .toList();
  }

  private static Frame tone(BlockPool pool, MediaFormat format, int number) {
    int rateHz = format.require(Keys.SAMPLE_RATE);
    int channels = format.require(Keys.CHANNEL_COUNT);
    int count = (int) (rateHz * FRAME_US / 1_000_000);
    AudioFrame frame =
        AudioFrame.allocate(
            pool,
            MediaFormat.rawAudio(PcmEncoding.S16, rateHz, channels),
            count,
            number * FRAME_US);
    short[] samples = new short[count * channels];
    for (int at = 0; at < samples.length; at++) {
      int sample = number * count + at / channels;
      samples[at] = (short) (8000 * Math.sin(2 * Math.PI * 440 * sample / rateHz));
    }
    frame.samples().copyFrom(MemorySegment.ofArray(samples));
    return frame;
  }

  private static Frame ramp(BlockPool pool, MediaFormat format, int number) {
    VideoFrame frame =
        VideoFrame.allocate(
            pool,
            MediaFormat.rawVideo(
                PixelFormat.I420, format.require(Keys.WIDTH), format.require(Keys.HEIGHT)),
            number * FRAME_US,
            FRAME_US);
    for (int index = 0; index < frame.pixelFormat().planeCount(); index++) {
      Plane plane = frame.plane(index);
      for (int row = 0; row < plane.rows(); row++) {
        plane.row(row).fill((byte) (64 + (row + 3 * number) % 128));
      }
    }
    return frame;
  }
}
