package dev.cordon.spark.internal.transcode;

import dev.cordon.Destination;
import dev.cordon.Transcode;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.spark.internal.config.Mode;
import dev.cordon.spark.internal.executor.Attempts;
import dev.cordon.spark.internal.executor.Failure;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Encodes one piece in a task. A whole file is published at once, and any other waits as a draft.
 */
final class Encoder {
  private Encoder() {}

  static Step encode(RunTask task, Piece piece) throws IOException {
    Assignment file = piece.file();
    boolean isWhole = piece.kind() == Piece.Kind.WHOLE;
    try (ScratchFile output = new ScratchFile(file.output().toString())) {
      Transcode.Result result = Attempts.run(() -> transcode(task, piece, output));
      Contents contents = result.contents();
      long durationUs = contents.duration().map(TimeUnit.MICROSECONDS::convert).orElse(0L);
      List<String> warnings = List.copyOf(result.warnings());
      if (!isWhole) {
        return new Step.Encoded(
            piece,
            task.storeDraft(output),
            durationUs,
            contents.format().require(Keys.CONTAINER),
            contents.tags(),
            warnings);
      }
      task.publish(output, file.output());
      return new Step.Ended(
          new FileResult(
              file, FileResult.Status.WRITTEN, output.sizeBytes(), durationUs, 1, null, warnings));
    } catch (MediaException e) {
      // Whether a piece's failure is the file's is not known yet.
      return isWhole
          ? new Step.Ended(FileResult.failed(file, task.blame(e)))
          : new Step.FailedPiece(piece, Failure.of(e, Mode.PERMISSIVE));
    }
  }

  private static Transcode.Result transcode(RunTask task, Piece piece, Destination output) {
    Transcode job = task.cordon().transcode(task.source(piece.file().input()), output);
    return task.options()
        .applyTo(job, piece)
        .limits(task.limits())
        .onProgress(unused -> RunTask.checkNotKilled())
        .run();
  }
}
