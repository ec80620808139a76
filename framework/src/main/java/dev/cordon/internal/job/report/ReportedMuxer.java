package dev.cordon.internal.job.report;

import dev.cordon.MediaMuxer;
import dev.cordon.internal.telemetry.JobRecord;
import dev.cordon.media.Packet;

/** Notes a muxer's failures as those of its sandbox. */
final class ReportedMuxer implements MediaMuxer {
  private final MediaMuxer muxer;
  private final JobRecord job;

  ReportedMuxer(MediaMuxer muxer, JobRecord job) {
    this.muxer = muxer;
    this.job = job;
  }

  @Override
  public void write(Packet packet) {
    job.run(() -> muxer.write(packet));
  }

  @Override
  public void finish() {
    job.run(muxer::finish);
  }

  @Override
  public void close() {
    muxer.close();
  }
}
