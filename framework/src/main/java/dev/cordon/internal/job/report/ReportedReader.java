package dev.cordon.internal.job.report;

import dev.cordon.FrameReader;
import dev.cordon.MediaCodecInfo;
import dev.cordon.Sandbox;
import dev.cordon.internal.job.read.ClosingIterator;
import dev.cordon.internal.telemetry.JobRecord;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.Track;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** Notes a reader's failures. */
final class ReportedReader<F extends Frame> implements FrameReader<F> {
  private final FrameReader<F> reader;
  private final JobRecord job;

  ReportedReader(FrameReader<F> reader, JobRecord job) {
    this.reader = reader;
    this.job = job;
  }

  @Override
  public Contents contents() {
    return reader.contents();
  }

  @Override
  public Track track() {
    return reader.track();
  }

  @Override
  public MediaCodecInfo codec() {
    return reader.codec();
  }

  @Override
  public Sandbox sandbox() {
    return new ReportedSandbox(reader.sandbox(), job);
  }

  @Override
  public Optional<F> read() {
    return job.call(reader::read);
  }

  @Override
  public Iterator<F> iterator() {
    return new ClosingIterator<>(this::read);
  }

  @Override
  public void seekTo(Duration time) {
    job.run(() -> reader.seekTo(time));
  }

  @Override
  public List<String> warnings() {
    return reader.warnings();
  }

  @Override
  public void close() {
    reader.close();
  }
}
