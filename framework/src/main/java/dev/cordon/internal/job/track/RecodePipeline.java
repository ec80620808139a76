package dev.cordon.internal.job.track;

import dev.cordon.MediaCodec;
import dev.cordon.internal.job.plan.ConstantRate;
import dev.cordon.internal.job.stage.CodecStage;
import dev.cordon.internal.job.stage.Trimmer;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import dev.cordon.media.Work;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Decodes a track once, and converts it for each encoder. The stages run at once, and frames pass
 * between them by handle. Each waits for room in the next, so the slowest sets the pace and memory
 * stays flat.
 */
final class RecodePipeline implements TrackPipeline {
  /** The way from the decoder to one rendition's encoder. */
  record Branch(MediaCodec<Frame, Frame> converter, TrackEncoder encoder) {}

  private final Track input;
  private final OutputTrack.Part part;
  private final MediaCodec<Packet, Frame> decoder;
  private final MediaFormat rateTarget;
  private final List<Branch> branches;
  private volatile long untilUs = Work.NO_TIME;

  /** The {@code rateTarget} is for the {@link ConstantRate} before the converters. */
  RecodePipeline(
      Track input,
      OutputTrack.Part part,
      MediaCodec<Packet, Frame> decoder,
      MediaFormat rateTarget,
      List<Branch> branches) {
    this.input = input;
    this.part = part;
    this.decoder = decoder;
    this.rateTarget = rateTarget;
    this.branches = branches;
  }

  @Override
  public Track input() {
    return input;
  }

  @Override
  public void start(Consumer<Work> onPassed, CompletableFuture<?> done) {
    branches.getFirst().encoder.reportTo(onPassed);
    ConstantRate rate =
        new ConstantRate(
            rateTarget, frame -> branches.forEach(branch -> branch.converter.queue(frame)));
    Trimmer trimmer = new Trimmer(part.window(), rate::accept);
    Runnable decoded =
        () -> {
          trimmer.finish(untilUs);
          rate.finish();
          branches.forEach(branch -> branch.converter.drain());
        };
    decoder.setCallback(new CodecStage<>(trimmer::accept, decoded, done));
    Runnable converted = CodecStage.lastOf(branches.size(), done);
    for (Branch branch : branches) {
      branch.converter.setCallback(
          new CodecStage<>(
              frame -> branch.encoder.accept(frame, part.offsetUs()), converted, done));
    }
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
  public boolean keepsEveryFrame() {
    return !rateTarget.has(ConstantRate.KEY);
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(
            decoder.warnings().stream(),
            branches.stream().flatMap(branch -> branch.converter.warnings().stream()))
        .toList();
  }

  @Override
  public void close() {
    decoder.close();
    branches.forEach(branch -> branch.converter.close());
  }
}
