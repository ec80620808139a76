package dev.cordon.conformance.lab;

import dev.cordon.MediaCodec;
import dev.cordon.MediaCodecInfo;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** One run of the {@link TestVideo} through an encoder. */
public record EncoderRun(Sample sample, double reachedFps) {
  public static final long SECOND_US = 1_000_000;

  /** Encodes frames at the given times, and lets a check act on the encoder before each. */
  public static EncoderRun of(
      Lab lab,
      MediaCodecInfo encoder,
      MediaFormat format,
      PixelFormat pixels,
      List<Long> timesUs,
      ObjIntConsumer<MediaCodec<Frame, Packet>> beforeFrame) {
    MediaFormat raw =
        MediaFormat.rawVideo(pixels, format.require(Keys.WIDTH), format.require(Keys.HEIGHT));
    AtomicLong elapsedNs = new AtomicLong();
    Sample sample =
        lab.encode(
            encoder,
            format,
            TestVideo.seen(TestVideo.shots(format, timesUs)),
            pump -> {
              IntFunction<VideoFrame> pictures =
                  TestVideo.paint(pump.codec().blockPool(), raw, timesUs.size());
              long startNs = System.nanoTime();
              for (int number = 0; number < timesUs.size(); number++) {
                beforeFrame.accept(pump.codec(), number);
                VideoFrame picture = pictures.apply(number);
                pump.feed(
                    new VideoFrame(raw, picture.block(), picture.layout(), timesUs.get(number), 0));
              }
              pump.finish();
              elapsedNs.set(System.nanoTime() - startNs);
            });
    return new EncoderRun(sample, timesUs.size() * 1e9 / elapsedNs.get());
  }

  public static EncoderRun of(
      Lab lab, MediaCodecInfo encoder, MediaFormat format, PixelFormat pixels, int frameCount) {
    return of(
        lab,
        encoder,
        format,
        pixels,
        times(frameCount, format.require(Keys.FRAME_RATE)),
        (running, number) -> {});
  }

  public static List<Long> times(int frameCount, double fps) {
    return IntStream.range(0, frameCount)
        .mapToObj(number -> Math.round(number * SECOND_US / fps))
        .toList();
  }

  /** Returns the bits a second of the packets that start within a span. */
  public double bitrate(long fromUs, long lengthUs) {
    // Times are rounded, so the span starts and ends a little early.
    return sample.packets().stream()
            .filter(
                packet ->
                    packet.timeUs() >= fromUs - 1000 && packet.timeUs() < fromUs + lengthUs - 1000)
            .mapToLong(Packet::sizeBytes)
            .sum()
        * 8e6
        / lengthUs;
  }
}
