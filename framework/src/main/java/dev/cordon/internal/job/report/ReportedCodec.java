package dev.cordon.internal.job.report;

import dev.cordon.MediaCodec;
import dev.cordon.MediaCodecInfo;
import dev.cordon.internal.telemetry.JobRecord;
import dev.cordon.media.BlockPool;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Work;
import java.util.List;

/** Notes a codec's failures as those of its sandbox. */
final class ReportedCodec<I extends Work, O extends Work> implements MediaCodec<I, O> {
  private final MediaCodec<I, O> codec;
  private final JobRecord job;

  ReportedCodec(MediaCodec<I, O> codec, JobRecord job) {
    this.codec = codec;
    this.job = job;
  }

  @Override
  public MediaCodecInfo info() {
    return codec.info();
  }

  @Override
  public MediaFormat outputFormat() {
    return codec.outputFormat();
  }

  @Override
  public BlockPool blockPool() {
    BlockPool pool = job.call(codec::blockPool);
    return sizeBytes -> job.call(() -> pool.allocate(sizeBytes));
  }

  @Override
  public boolean offer(I input) {
    return job.call(() -> codec.offer(input));
  }

  @Override
  public void queue(I input) {
    job.run(() -> codec.queue(input));
  }

  @Override
  public Result<O> receive() {
    return job.call(codec::receive);
  }

  @Override
  public void setCallback(Callback<O> callback) {
    job.run(() -> codec.setCallback(new ReportedCallback<>(callback, job)));
  }

  @Override
  public void drain() {
    job.run(codec::drain);
  }

  @Override
  public void flush() {
    job.run(codec::flush);
  }

  @Override
  public void setParameters(MediaFormat parameters) {
    job.run(() -> codec.setParameters(parameters));
  }

  @Override
  public List<String> warnings() {
    return codec.warnings();
  }

  @Override
  public void close() {
    codec.close();
  }

  private record ReportedCallback<O extends Work>(Callback<O> callback, JobRecord job)
      implements Callback<O> {
    @Override
    public void onOutput(O item) {
      callback.onOutput(item);
    }

    @Override
    public void onFormatChanged(MediaFormat format) {
      callback.onFormatChanged(format);
    }

    @Override
    public void onEndOfStream() {
      callback.onEndOfStream();
    }

    @Override
    public void onError(RuntimeException failure) {
      job.fail(failure);
      callback.onError(failure);
    }
  }
}
