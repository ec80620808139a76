package dev.cordon;

import dev.cordon.media.MediaException;
import java.time.Duration;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** A job that has ended, or was refused; see {@link Cordon#onJobFinished}. */
@ProviderType
public interface FinishedJob {
  /** What the application asked for. Later releases may add operations. */
  enum Operation {
    /** A transcode or a join. */
    TRANSCODE,
    /** One or more thumbnails of one input. */
    THUMBNAIL,
    /** A probe. */
    PROBE,
    /** A {@link FrameReader}, or the reading of a whole audio track. */
    READ,
    /** A {@link MediaWriter}. */
    WRITE,
    /** A {@link Sandbox} that the application opened. */
    SANDBOX
  }

  /** Returns what the application asked for. */
  Operation operation();

  /** Returns the time from the request to the end, including any wait in the queue. */
  Duration duration();

  /**
   * Returns whether the job failed. A reader or a sandbox has failed if any call of it threw, and a
   * writer if it was not finished.
   */
  boolean hasFailed();

  /**
   * Returns the kind of the job's first failure. It returns nothing if the job succeeded, or if the
   * failure was no {@link MediaException}, as with a wrong argument.
   */
  Optional<MediaException.Kind> failureKind();
}
