package dev.cordon.internal.job.track;

import dev.cordon.internal.job.plan.OutputContainer;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** A track whose packets are the inputs' own. */
final class CopiedTrack implements OutputTrack {
  private final TrackSeries series;
  private final MediaFormat format;
  private final OutputContainer container;
  private final Optional<AudioSplice> splice;
  private Consumer<Packet> output = unused -> {};
  private Runnable onFinished = () -> {};

  /** The audio of a join needs a {@code splice}. */
  CopiedTrack(
      TrackSeries series,
      MediaFormat format,
      OutputContainer container,
      Optional<AudioSplice> splice) {
    this.series = series;
    this.format = format;
    this.container = container;
    this.splice = splice;
  }

  @Override
  public List<MediaFormat> formats() {
    return List.of(format);
  }

  @Override
  public void start(Consumer<Packet> output, CompletableFuture<?> done) {
    this.output = packet -> output.accept(packet.withTrack(0));
    this.onFinished = () -> done.complete(null);
  }

  @Override
  public Optional<TrackPipeline> open(Part part) {
    splice.ifPresent(AudioSplice::startInput);
    return series
        .trackOf(part.input())
        .map(
            track ->
                new CopyPipeline(
                    track,
                    part.window(),
                    part.sought(),
                    container,
                    packet -> write(packet.shiftedBy(part.offsetUs()))));
  }

  private void write(Packet packet) {
    if (splice.isPresent()) {
      splice.get().accept(packet, output);
    } else {
      output.accept(packet);
    }
  }

  @Override
  public void finish() {
    splice.ifPresent(audio -> audio.finish(output));
    onFinished.run();
  }

  @Override
  public List<String> warnings() {
    return splice.flatMap(AudioSplice::warning).stream().toList();
  }
}
