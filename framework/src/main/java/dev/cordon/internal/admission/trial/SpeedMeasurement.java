package dev.cordon.internal.admission.trial;

import dev.cordon.MediaCodec;
import dev.cordon.PerformancePoint;
import dev.cordon.internal.admission.rules.FrameRatesArePublished;
import dev.cordon.internal.admission.rules.PerformancePointsAreListed;
import dev.cordon.internal.catalog.descriptor.TypeDescription;
import dev.cordon.internal.catalog.registry.Capabilities;
import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.internal.catalog.registry.MeasuredRate;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.VideoFrame;
import dev.cordon.media.Work;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Measures how fast a video codec runs at a size, on a clip that repeats. */
record SpeedMeasurement(TrialWorkers workers, ReferenceCodecs reference) {
  /** A codec that takes this many frames and gives none will never give any. */
  private static final int MAX_FRAMES = 1_000_000;

  /** A sustained load needs some room. */
  private static final double SUSTAINED_SHARE = 0.9;

  /** Returns nothing if there is no clip of that size for a decoder. */
  Optional<FrameTimer.Rate> measure(InstalledCodec codec, String type, TypeDescription.Size size) {
    if (codec.isEncoder()) {
      MediaFormat format =
          TrialFormats.withRates(
              MediaFormat.video(type, size.width(), size.height()),
              codec.capabilities(type),
              TrialFormats.USUAL_BITS_PER_PIXEL);
      try (MediaCodec<Frame, Packet> encoder = workers.encoder(codec, format)) {
        List<VideoFrame> frames =
            TestPictures.frames(encoder.blockPool(), format, TestPictures.FRAME_COUNT, true)
                .toList();
        try {
          return Optional.of(
              time(encoder, number -> retimed(frames.get(number % frames.size()), number)));
        } finally {
          frames.forEach(Frame::close);
        }
      }
    }
    return reference
        .clipOfSize(type, size)
        .map(
            clip -> {
              List<Packet> packets = clip.packets();
              try (MediaCodec<Packet, Frame> decoder = workers.decoder(codec, clip.format())) {
                return time(
                    decoder,
                    number ->
                        packets
                            .get(number % packets.size())
                            .shiftedBy(
                                TestPictures.FRAME_US
                                    * TestPictures.FRAME_COUNT
                                    * (number / packets.size())));
              }
            });
  }

  private static Frame retimed(VideoFrame frame, int number) {
    return new VideoFrame(
        frame.format(),
        frame.block().retain(),
        frame.layout(),
        number * TestPictures.FRAME_US,
        TestPictures.FRAME_US);
  }

  private static <I extends Work, O extends Work> FrameTimer.Rate time(
      MediaCodec<I, O> codec, IntFunction<I> input) {
    FrameTimer timer = new FrameTimer();
    CodecDriver.run(
        codec,
        IntStream.range(0, MAX_FRAMES).mapToObj(input).iterator(),
        unused -> timer.tick(System.nanoTime()));
    return timer.rate();
  }

  /** Measures all that a codec must publish. */
  List<MeasuredRate> measuredRates(InstalledCodec codec) {
    List<MeasuredRate> measuredRates = new ArrayList<>();
    for (String type : codec.types()) {
      Capabilities capabilities = codec.capabilities(type);
      Map<TypeDescription.Size, Optional<FrameTimer.Rate>> rates = new HashMap<>();
      Function<TypeDescription.Size, Optional<FrameTimer.Rate>> rateAt =
          size -> rates.computeIfAbsent(size, unused -> measureUnlessDeclined(codec, type, size));
      for (TypeDescription.Size size : FrameRatesArePublished.sizesFor(capabilities)) {
        rateAt
            .apply(size)
            .ifPresent(
                rate ->
                    measuredRates.add(
                        new MeasuredRate(
                            codec.name(),
                            type,
                            TypeDescription.MEASURED_FRAME_RATE + size,
                            whole(Math.min(rate.achievable(), rate.mean())),
                            whole(Math.max(rate.achievable(), rate.mean())))));
      }
      List<PerformancePoint> reached =
          PerformancePoint.STANDARD.stream()
              .filter(
                  point ->
                      codec.isHardwareAccelerated()
                          && type.startsWith("video/")
                          && capabilities
                              .whySizeUnsupported(point.width(), point.height())
                              .isEmpty())
              .filter(
                  point ->
                      rateAt
                          .apply(sizeOf(point))
                          .filter(rate -> rate.mean() * SUSTAINED_SHARE >= point.frameRate())
                          .isPresent())
              .toList();
      PerformancePointsAreListed.uncovered(reached)
          .forEach(
              point ->
                  measuredRates.add(
                      new MeasuredRate(
                          codec.name(),
                          type,
                          TypeDescription.PERFORMANCE_POINT + sizeOf(point),
                          point.frameRate(),
                          point.frameRate())));
    }
    return measuredRates;
  }

  private Optional<FrameTimer.Rate> measureUnlessDeclined(
      InstalledCodec codec, String type, TypeDescription.Size size) {
    try {
      return measure(codec, type, size);
    } catch (MediaException e) {
      if (Trials.isDecline(codec, e)) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private static TypeDescription.Size sizeOf(PerformancePoint point) {
    return new TypeDescription.Size(point.width(), point.height());
  }

  private static int whole(double framesPerSecond) {
    return Math.clamp(Math.round(framesPerSecond), 1, Integer.MAX_VALUE);
  }
}
