package dev.cordon.internal.job;

import dev.cordon.MediaCodec;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import dev.cordon.media.Work;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Decodes, converts and encodes a track. The three stages run at once, and frames pass between them
 * by handle. Each waits for room in the next, so the slowest sets the pace and memory stays flat.
 */
final class RecodePipeline implements TrackPipeline {
  private final Track input;
  private final TimeWindow window;
  private final MediaCodec<Packet, Frame> decoder;
  private final MediaCodec<Frame, Frame> converter;
  private final MediaCodec<Frame, Packet> encoder;
  private volatile long untilUs = Work.NO_TIME;

  RecodePipeline(
      Track input,
      TimeWindow window,
      MediaCodec<Packet, Frame> decoder,
      MediaCodec<Frame, Frame> converter,
      MediaCodec<Frame, Packet> encoder) {
    this.input = input;
    this.window = window;
    this.decoder = decoder;
    this.converter = converter;
    this.encoder = encoder;
  }

  @Override
  public Track input() {
    return input;
  }

  @Override
  public MediaFormat outputFormat() {
    return encoder.outputFormat().with(input.format().only(Keys.LANGUAGE, Keys.TIME_SCALE));
  }

  @Override
  public void start(Consumer<Packet> output, CompletableFuture<?> done) {
    ConstantRate rate = new ConstantRate(converter.outputFormat(), converter::queue);
    Trimmer trimmer = new Trimmer(window, rate::accept);
    Runnable decoded =
        () -> {
          trimmer.finish(untilUs);
          rate.finish();
          converter.drain();
        };
    decoder.setCallback(new Stage<>(trimmer::accept, decoded, done));
    converter.setCallback(new Stage<>(encoder::queue, encoder::drain, done));
    encoder.setCallback(new Stage<>(output, () -> done.complete(null), done));
  }

  @Override
  public void accept(Packet packet) {
    decoder.queue(packet);
  }

  @Override
  public void drain(long untilUs) {
    this.untilUs = untilUs;
    decoder.drain();
  }

  @Override
  public List<String> warnings() {
    return Stream.of(decoder.warnings(), converter.warnings(), encoder.warnings())
        .flatMap(List::stream)
        .toList();
  }

  private record Stage<O extends Work>(Consumer<O> next, Runnable onEnd, CompletableFuture<?> done)
      implements MediaCodec.Callback<O> {
    @Override
    @SuppressWarnings("try") // A resource is only there to be closed.
    public void onOutput(O item) {
      try (Frame unused = item instanceof Frame frame ? frame : null) {
        next.accept(item);
      }
    }

    @Override
    public void onEndOfStream() {
      onEnd.run();
    }

    @Override
    public void onError(RuntimeException failure) {
      done.completeExceptionally(failure);
    }
  }
}
