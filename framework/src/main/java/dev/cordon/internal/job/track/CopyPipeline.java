package dev.cordon.internal.job.track;

import dev.cordon.internal.job.plan.ContainerFeatures;
import dev.cordon.internal.job.plan.OutputContainer;
import dev.cordon.internal.job.plan.TimeWindow;
import dev.cordon.media.Keys;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import dev.cordon.media.Work;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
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
  private final OutputContainer container;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final HiddenPackets hidden;
  private final StillStretches stills = new StillStretches(this::write);
  private final Consumer<Packet> output;
  private Consumer<Work> onPassed = unused -> {};
  private Runnable onDrained = () -> {};
  private boolean started;

  /** If the extractor has {@code sought} the start, the first key frame is the one before it. */
  CopyPipeline(
      Track input,
      TimeWindow window,
      boolean sought,
      OutputContainer container,
      Consumer<Packet> output) {
    this.input = input;
    this.output = output;
    this.window = window;
    this.sought = sought;
    this.container = container;
    this.started = window.startUs() == 0;
    boolean isVideo = input.format().isVideo();
    this.hidden =
        new HiddenPackets(
            isVideo,
            window.endUs() - window.startUs(),
            isVideo && window.isCut() ? stills::accept : this::write,
            this::warn);
  }

  @Override
  public Track input() {
    return input;
  }

  @Override
  public void start(Consumer<Work> onPassed, CompletableFuture<?> done) {
    this.onPassed = onPassed;
    this.onDrained = () -> done.complete(null);
  }

  @Override
  public void accept(Packet packet) {
    started |=
        packet.isKeyFrame()
            && ((sought && input.format().isVideo())
                || packet.timeUs() + packet.durationUs() > window.startUs());
    if (started) {
      hidden.accept(packet.shiftedBy(-window.startUs()));
    }
  }

  private void write(Packet packet) {
    if (packet.timeUs() != Work.NO_TIME
        && packet.timeUs() < -LengthCheck.TOLERANCE_US
        && !ContainerFeatures.hasEditLists(container)) {
      warn(
          "starts early, at the key frame before its start; name a codec for an exact start, or"
              + " write an MP4");
    }
    if (packet.timeUs() == Work.NO_TIME
        && input.format().get(Keys.REORDER_DEPTH, 0) > 0
        && ContainerFeatures.hasTimes(container)) {
      warn(
          "doesn't say when each of its reordered frames shows, so the copy may stutter; name a"
              + " codec for it");
    }
    onPassed.accept(packet);
    output.accept(packet);
  }

  private void warn(String predicate) {
    warnings.add("track " + input.index() + " " + predicate);
  }

  @Override
  public void drain(long untilUs) {
    hidden.finish();
    stills.finish(untilUs == Work.NO_TIME ? untilUs : untilUs - window.startUs());
    onDrained.run();
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
