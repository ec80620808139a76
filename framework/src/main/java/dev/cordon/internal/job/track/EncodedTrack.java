package dev.cordon.internal.job.track;

import dev.cordon.MediaCodec;
import dev.cordon.internal.job.plan.CodedLoudness;
import dev.cordon.internal.job.plan.TrackChoice;
import dev.cordon.internal.job.stage.CodecStage;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A track that is encoded anew. Its encoders last the job, and its decoders one input each. */
final class EncodedTrack implements OutputTrack {
  /**
   * How one input reaches the encoders.
   *
   * @param decoded the decoder's whole format
   * @param converted the converter's target for each rendition
   */
  record Feed(Track track, MediaFormat decoded, List<MediaFormat> converted) {
    MediaCodec<Packet, Frame> openDecoder(WorkerSandbox sandbox, String sourceName) {
      return sandbox.createDecoder(
          CodedLoudness.unlessAsked(decoded), TrackChoice.decoderFor(decoded), sourceName);
    }
  }

  private final WorkerSandbox sandbox;
  private final Map<TranscodeInput, Feed> feeds;
  private final Supplier<List<TrackEncoder>> opener;
  private final MediaFormat labels;
  private final boolean joins;
  private List<TrackEncoder> encoders = List.of();

  EncodedTrack(
      WorkerSandbox sandbox,
      Map<TranscodeInput, Feed> feeds,
      Supplier<List<TrackEncoder>> opener,
      MediaFormat labels,
      boolean joins) {
    this.sandbox = sandbox;
    this.feeds = feeds;
    this.opener = opener;
    this.labels = labels;
    this.joins = joins;
  }

  /** They are opened after the first decoder, whose refusal tells more of a bad input. */
  private List<TrackEncoder> encoders() {
    if (encoders.isEmpty()) {
      encoders = opener.get();
    }
    return encoders;
  }

  @Override
  public List<MediaFormat> formats() {
    return encoders().stream().map(encoder -> encoder.outputFormat().with(labels)).toList();
  }

  @Override
  public void start(Consumer<Packet> output, CompletableFuture<?> done) {
    Runnable onEnd = CodecStage.lastOf(encoders().size(), done);
    for (int index = 0; index < encoders.size(); index++) {
      int rendition = index;
      encoders.get(index).start(packet -> output.accept(packet.withTrack(rendition)), onEnd, done);
    }
  }

  @Override
  public Optional<TrackPipeline> open(Part part) {
    Feed feed = feeds.get(part.input());
    if (feed == null) {
      return Optional.empty();
    }
    String name = part.input().name();
    MediaCodec<Packet, Frame> decoder = feed.openDecoder(sandbox, name);
    List<RecodePipeline.Branch> branches =
        IntStream.range(0, feed.converted.size())
            .mapToObj(
                index ->
                    new RecodePipeline.Branch(
                        sandbox.createConverter(feed.converted.get(index), name),
                        encoders().get(index)))
            .toList();
    // A join's rate is kept by its encoders, which see the whole timeline.
    MediaFormat rateTarget = joins ? MediaFormat.EMPTY : feed.converted.getFirst();
    return Optional.of(new RecodePipeline(feed.track, part, decoder, rateTarget, branches));
  }

  @Override
  public void padTo(long timeUs) {
    encoders.forEach(encoder -> encoder.padTo(timeUs));
  }

  @Override
  public void finish() {
    encoders.forEach(TrackEncoder::finish);
  }

  @Override
  public List<String> warnings() {
    return encoders.stream().flatMap(encoder -> encoder.warnings().stream()).toList();
  }
}
