package dev.cordon.spark.internal.transcode;

import dev.cordon.Cordon;
import dev.cordon.JobLimits;
import dev.cordon.Source;
import dev.cordon.media.MediaException;
import dev.cordon.spark.internal.executor.ExecutorCordon;
import dev.cordon.spark.internal.executor.Failure;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;

/** One task of a run: its platform, and its way to the inputs and the outputs. */
record RunTask(RunContext context, Cordon cordon, JobLimits limits, TranscodeOptions options) {
  RunTask(RunContext context, ExecutorCordon.Lease lease) {
    this(
        context,
        lease.cordon(),
        lease.limitsOf(context.job()),
        new TranscodeOptions(context.job().options()));
  }

  /** Spark ends the losing twin of a speculative task, and those of a cancelled job, by a flag. */
  static void checkNotKilled() {
    TaskContext.get().killTaskIfInterrupted();
  }

  Failure blame(MediaException e) {
    return Failure.of(e, context.job().mode());
  }

  Optional<FileStatus> statusOf(Path path) throws IOException {
    try {
      return Optional.of(context.storage().holding(path).getFileStatus(path));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  Source source(Path path) {
    try {
      return context
          .storage()
          .source(path, context.storage().holding(path).getFileStatus(path).getLen());
    } catch (IOException e) {
      throw MediaException.io(path.toString(), e);
    }
  }

  /** Uploads a file under a name that no other attempt has. */
  Path storeDraft(ScratchFile file) throws IOException {
    checkNotKilled();
    Path draft = new Path(context.drafts(), UUID.randomUUID().toString());
    try (OutputStream out = context.storage().holding(draft).create(draft, false)) {
      file.copyTo(out);
    }
    return draft;
  }

  /** Makes a file appear whole. Of two attempts that get this far, either one's file stays. */
  void publish(ScratchFile file, Path output) throws IOException {
    Path draft = storeDraft(file);
    FileSystem system = context.storage().holding(output);
    system.mkdirs(output.getParent());
    try {
      if (!system.rename(draft, output) && !system.exists(output)) {
        throw new IOException(output + ": it can't be written; check the rights on its folder");
      }
    } catch (org.apache.hadoop.fs.FileAlreadyExistsException ofTheOtherAttempt) {
      system.delete(draft, false);
    }
  }
}
