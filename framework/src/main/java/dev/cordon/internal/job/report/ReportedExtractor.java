package dev.cordon.internal.job.report;

import dev.cordon.MediaExtractor;
import dev.cordon.internal.telemetry.JobRecord;
import dev.cordon.media.Contents;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Notes an extractor's failures as those of its sandbox. */
final class ReportedExtractor implements MediaExtractor {
  private final MediaExtractor extractor;
  private final JobRecord job;

  ReportedExtractor(MediaExtractor extractor, JobRecord job) {
    this.extractor = extractor;
    this.job = job;
  }

  @Override
  public Contents contents() {
    return extractor.contents();
  }

  @Override
  public void select(Collection<Track> tracks) {
    job.run(() -> extractor.select(tracks));
  }

  @Override
  public Optional<Packet> read() {
    return job.call(extractor::read);
  }

  @Override
  public boolean isSeekable() {
    return extractor.isSeekable();
  }

  @Override
  public void seekTo(long timeUs) {
    job.run(() -> extractor.seekTo(timeUs));
  }

  @Override
  public List<String> warnings() {
    return extractor.warnings();
  }

  @Override
  public void close() {
    extractor.close();
  }
}
