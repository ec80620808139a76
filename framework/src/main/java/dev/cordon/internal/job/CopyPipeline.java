package dev.cordon.internal.job;

import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * Passes a track's packets on as they are. It can cut only between packets, and start only at a key
 * frame.
 */
final class CopyPipeline implements TrackPipeline {
  private final Track input;
  private final TimeWindow window;
  private final boolean sought;
  private Consumer<Packet> output = unused -> {};
  private Runnable onDrained = () -> {};
  private boolean started;

  /** If the extractor has {@code sought} the start, the first key frame is the one before it. */
  CopyPipeline(Track input, TimeWindow window, boolean sought) {
    this.input = input;
    this.window = window;
    this.sought = sought;
    this.started = window.startUs() == 0;
  }

  @Override
  public Track input() {
    return input;
  }

  @Override
  public MediaFormat outputFormat() {
    return input.format();
  }

  @Override
  public void start(Consumer<Packet> output, CompletableFuture<?> done) {
    this.output = output;
    this.onDrained = () -> done.complete(null);
  }

  @Override
  public void accept(Packet packet) {
    started |=
        packet.isKeyFrame()
            && ((sought && input.format().isVideo())
                || packet.timeUs() + packet.durationUs() > window.startUs());
    if (started) {
      output.accept(packet.shiftedBy(-window.startUs()));
    }
  }

  @Override
  public void drain() {
    onDrained.run();
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }
}
