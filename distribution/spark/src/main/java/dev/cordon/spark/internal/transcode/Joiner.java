package dev.cordon.spark.internal.transcode;

import dev.cordon.Destination;
import dev.cordon.MediaMuxer;
import dev.cordon.Sandbox;
import dev.cordon.media.Contents;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.spark.internal.executor.Attempts;
import dev.cordon.spark.internal.executor.Failure;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Puts a file's segments and its audio into one output, without encoding. If the pieces show any
 * sign that this would differ from one pass, it makes that pass instead.
 */
final class Joiner {
  /** One pass would only take as long again to fail in the same way. */
  private static final List<MediaException.Kind> FINAL_KINDS =
      List.of(MediaException.Kind.LIMIT, MediaException.Kind.TIMEOUT, MediaException.Kind.CRASHED);

  record Join(Assignment file, List<Step.Encoded> pieces, List<Failure> failures) implements Work {
    List<Step.Encoded> of(Piece.Kind kind) {
      return pieces.stream()
          .filter(each -> each.piece().kind() == kind)
          .sorted(Comparator.comparingLong(each -> each.piece().startUs()))
          .toList();
    }
  }

  private Joiner() {}

  static Step join(RunTask task, Join join) throws IOException {
    Assignment file = join.file;
    try (ScratchFile output = new ScratchFile(file.output().toString())) {
      for (Failure failure : join.failures) {
        if (FINAL_KINDS.contains(failure.kind())) {
          throw new MediaException(failure.kind(), failure.message());
        }
      }
      List<Step.Encoded> segments = join.of(Piece.Kind.SEGMENT);
      // A warning that only some segments give tells of damage, or of frames lost at a cut.
      if (join.failures.isEmpty()
          && segments.stream().map(Step.Encoded::warnings).distinct().count() == 1
          && Attempts.run(() -> mux(task, join, output))) {
        task.publish(output, file.output());
        return new Step.Ended(resultOf(join, output.sizeBytes(), segments.size()));
      }
    } catch (MediaException e) {
      return new Step.Ended(FileResult.failed(file, task.blame(e)));
    }
    return Encoder.encode(task, Piece.whole(file, 0));
  }

  private static FileResult resultOf(Join join, long sizeBytes, int segmentCount) {
    return new FileResult(
        join.file,
        FileResult.Status.WRITTEN,
        sizeBytes,
        join.pieces.stream()
            .mapToLong(each -> each.piece().startUs() + each.durationUs())
            .max()
            .orElseThrow(),
        segmentCount,
        null,
        join.pieces.stream().flatMap(each -> each.warnings().stream()).distinct().toList());
  }

  /** Returns false if the segments are not coded alike, as when two executors' encoders differ. */
  private static boolean mux(RunTask task, Join join, Destination output) {
    try (Sandbox sandbox = task.cordon().openSandbox(task.limits())) {
      List<Step.Encoded> segments = join.of(Piece.Kind.SEGMENT);
      List<JoinedTrack> tracks =
          Stream.of(segments, join.of(Piece.Kind.AUDIO))
              .filter(pieces -> !pieces.isEmpty())
              .map(pieces -> new JoinedTrack(sandbox, task, pieces))
              .toList();
      List<MediaFormat> formats =
          Stream.concat(
                  tracks.stream().map(JoinedTrack::format), tracks.getFirst().covers().stream())
              .toList();
      Step.Encoded first = segments.getFirst();
      MediaMuxer muxer =
          sandbox.createMuxer(Contents.of(first.container(), formats, first.tags()), output);
      for (JoinedTrack next = earliest(tracks); next.hasNext(); next = earliest(tracks)) {
        RunTask.checkNotKilled();
        muxer.write(next.take().withTrack(tracks.indexOf(next)));
      }
      if (!tracks.stream().allMatch(JoinedTrack::isCodedAlike)) {
        return false;
      }
      muxer.finish();
      return true;
    }
  }

  private static JoinedTrack earliest(List<JoinedTrack> tracks) {
    return Collections.min(tracks, Comparator.comparingLong(JoinedTrack::nextTimeUs));
  }
}
