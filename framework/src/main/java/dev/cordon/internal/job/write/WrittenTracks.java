package dev.cordon.internal.job.write;

import dev.cordon.Destination;
import dev.cordon.MediaMuxer;
import dev.cordon.Transcode;
import dev.cordon.internal.codec.Failures;
import dev.cordon.internal.job.plan.EncoderTarget;
import dev.cordon.internal.job.plan.Recoding;
import dev.cordon.internal.job.read.PacketSpool;
import dev.cordon.internal.job.stage.JobResult;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Contents;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A writer's tracks, each of which begins with its first frame, and their way into one file. A
 * muxer must know all tracks before it starts, and takes their packets in turns. So packets wait in
 * spools until no earlier one can come.
 */
final class WrittenTracks {
  /** One kind of track, which may never begin. */
  final class Lane {
    final WriteClock clock = new WriteClock();
    private final boolean isVideo;
    private final PacketSpool spool = new PacketSpool(sandbox, destination.name());
    private @Nullable FrameEncoder encoder;
    private long delayUs;

    private Lane(boolean isVideo) {
      this.isVideo = isVideo;
    }

    /** Returns the track's encoder, which the first frame's format and length decide. */
    FrameEncoder encoderFor(MediaFormat frame, long durationUs) {
      if (encoder == null) {
        encoder = Failures.naming(destination.name(), () -> open(frame, durationUs));
      }
      return encoder;
    }

    private FrameEncoder open(MediaFormat frame, long durationUs) {
      plan.checkTakes(isVideo);
      MediaFormat source = WritePlan.asTrack(frame, durationUs);
      EncoderTarget target = plan.targetFor(source);
      Recoding recoding = plan.recodingFor(source, target, warnings::add);
      return new FrameEncoder(
          sandbox.createConverter(recoding.converted(), destination.name()),
          sandbox.createEncoder(recoding.encoded(), target.choice(), destination.name()),
          this::take);
    }

    private void take(Packet packet) {
      spool.add(packet);
      if (muxer != null
          || lanes.stream().noneMatch(lane -> lane.encoder == null && plan.takes(lane.isVideo))) {
        start();
        while (begun.stream().noneMatch(lane -> lane.spool.isEmpty())) {
          writeEarliest();
        }
      }
    }

    private long nextUs() {
      Packet next = spool.element();
      return (next.decodeTimeUs() == Work.NO_TIME ? next.timeUs() : next.decodeTimeUs()) + delayUs;
    }
  }

  final Lane video;
  final Lane audio;

  private final WorkerSandbox sandbox;
  private final Destination destination;
  private final WritePlan plan;
  private final List<Lane> lanes;
  private final Set<String> warnings = new LinkedHashSet<>();

  /** The file's tracks, once its muxer is open. */
  private final List<Lane> begun = new ArrayList<>();

  private final List<MediaFormat> formats = new ArrayList<>();
  private @Nullable MediaMuxer muxer;

  WrittenTracks(WorkerSandbox sandbox, Destination destination, WritePlan plan) {
    this.sandbox = sandbox;
    this.destination = destination;
    this.plan = plan;
    this.video = new Lane(true);
    this.audio = new Lane(false);
    this.lanes = List.of(video, audio);
  }

  void warn(String text) {
    warnings.add(text);
  }

  private MediaMuxer start() {
    if (muxer != null) {
      return muxer;
    }
    long originUs =
        lanes.stream().flatMapToLong(lane -> lane.clock.originUs().stream()).min().orElse(0);
    for (Lane lane : lanes) {
      if (lane.encoder != null) {
        lane.delayUs = lane.clock.originUs().orElse(originUs) - originUs;
        begun.add(lane);
        formats.add(lane.encoder.outputFormat());
      }
    }
    if (begun.isEmpty()) {
      throw MediaException.unsupported(
          destination.name() + ": nothing was written to it; give it an image or some samples");
    }
    muxer = sandbox.createMuxer(contents(), destination);
    return muxer;
  }

  private Contents contents() {
    return Contents.of(plan.container().name(), formats, Map.of());
  }

  private void writeEarliest() {
    Lane earliest =
        begun.stream()
            .filter(lane -> !lane.spool.isEmpty())
            .min(Comparator.comparingLong(Lane::nextUs))
            .orElseThrow();
    Packet packet = earliest.spool.remove();
    start().write(packet.shiftedBy(earliest.delayUs).withTrack(begun.indexOf(earliest)));
  }

  Transcode.Result finish() {
    MediaMuxer file = start();
    for (Lane lane : lanes) {
      if (lane.encoder != null) {
        lane.encoder.finish();
        warnings.addAll(lane.encoder.warnings());
      } else if (plan.hasOptionsFor(lane.isVideo)) {
        warn("it was given no " + WritePlan.kind(lane.isVideo) + ", so those options do nothing");
      }
    }
    while (begun.stream().anyMatch(lane -> !lane.spool.isEmpty())) {
      writeEarliest();
    }
    file.finish();
    long durationUs =
        begun.stream().mapToLong(lane -> lane.clock.endUs() + lane.delayUs).max().orElseThrow();
    return JobResult.lasting(durationUs, contents(), warnings);
  }

  /** Releases what the sandbox doesn't. Any thread may call this. */
  void close() {
    lanes.forEach(lane -> lane.spool.close());
  }
}
