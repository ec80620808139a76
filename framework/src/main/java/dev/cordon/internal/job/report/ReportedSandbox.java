package dev.cordon.internal.job.report;

import dev.cordon.CodecChoice;
import dev.cordon.Destination;
import dev.cordon.MediaCodec;
import dev.cordon.MediaExtractor;
import dev.cordon.MediaMuxer;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.internal.telemetry.JobRecord;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.util.List;

/** Notes the failures of a sandbox, and of all that is opened in it. */
final class ReportedSandbox implements Sandbox {
  private final Sandbox sandbox;
  private final JobRecord job;

  ReportedSandbox(Sandbox sandbox, JobRecord job) {
    this.sandbox = sandbox;
    this.job = job;
  }

  @Override
  public MediaExtractor openExtractor(Source source) {
    return new ReportedExtractor(job.call(() -> sandbox.openExtractor(source)), job);
  }

  @Override
  public MediaCodec<Packet, Frame> createDecoder(MediaFormat format, CodecChoice choice) {
    return new ReportedCodec<>(job.call(() -> sandbox.createDecoder(format, choice)), job);
  }

  @Override
  public MediaCodec<Frame, Packet> createEncoder(MediaFormat format, CodecChoice choice) {
    return new ReportedCodec<>(job.call(() -> sandbox.createEncoder(format, choice)), job);
  }

  @Override
  public MediaMuxer createMuxer(Contents contents, Destination destination) {
    return new ReportedMuxer(job.call(() -> sandbox.createMuxer(contents, destination)), job);
  }

  @Override
  public List<Long> workerPids() {
    return sandbox.workerPids();
  }

  @Override
  public void close() {
    sandbox.close();
  }
}
