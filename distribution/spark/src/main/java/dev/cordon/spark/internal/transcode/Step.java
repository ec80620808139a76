package dev.cordon.spark.internal.transcode;

import dev.cordon.spark.internal.executor.Failure;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;

/** What a task tells the driver of a file. */
sealed interface Step extends Serializable {
  /** The file needs no more work. */
  record Ended(FileResult result) implements Step {}

  record Planned(List<Piece> pieces) implements Step {}

  /**
   * A piece is stored, and waits for the join.
   *
   * @param container the muxer's name for it
   */
  record Encoded(
      Piece piece,
      Path stored,
      long durationUs,
      String container,
      Map<String, String> tags,
      List<String> warnings)
      implements Step {}

  record FailedPiece(Piece piece, Failure failure) implements Step {}
}
