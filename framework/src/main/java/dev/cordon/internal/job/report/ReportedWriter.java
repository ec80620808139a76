package dev.cordon.internal.job.report;

import dev.cordon.MediaWriter;
import dev.cordon.Transcode;
import dev.cordon.internal.telemetry.JobRecord;
import dev.cordon.media.Frame;
import java.awt.image.BufferedImage;
import java.time.Duration;

/** Notes a writer's failures, and whether it was finished. */
final class ReportedWriter implements MediaWriter {
  private final MediaWriter writer;
  private final JobRecord job;

  ReportedWriter(MediaWriter writer, JobRecord job) {
    this.writer = writer;
    this.job = job;
  }

  @Override
  public void writeImage(BufferedImage image) {
    job.run(() -> writer.writeImage(image));
  }

  @Override
  public void writeImage(BufferedImage image, Duration length) {
    job.run(() -> writer.writeImage(image, length));
  }

  @Override
  public void writeFrame(Frame frame) {
    job.run(() -> writer.writeFrame(frame));
  }

  @Override
  public void writeSamples(float[] samples, int sampleRateHz, int channelCount) {
    job.run(() -> writer.writeSamples(samples, sampleRateHz, channelCount));
  }

  @Override
  public void writeSamples(short[] samples, int sampleRateHz, int channelCount) {
    job.run(() -> writer.writeSamples(samples, sampleRateHz, channelCount));
  }

  @Override
  public Transcode.Result finish() {
    return job.finish(writer::finish);
  }

  @Override
  public void close() {
    writer.close();
  }
}
