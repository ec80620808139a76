package dev.cordon.spi;

import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Work;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * One running codec. All calls come from one thread. An exception ends the stream, and {@link
 * #close()} follows; for damage that the stream survives, call {@link WorkContext#warn} instead.
 *
 * @param <I> what it takes
 * @param <O> what it gives
 */
@ConsumerType
public interface CodecComponent<I extends Work, O extends Work> extends AutoCloseable {
  /**
   * Returns what is known of the output before any input. An encoder's must have all that a muxer
   * needs. Decoded frames carry their own format, so a decoder's is only a forecast.
   */
  MediaFormat outputFormat();

  /**
   * Takes one item, and gives {@code output} the items that are ready, if any; frames go in
   * presentation order. The input is lent for this call: {@link Frame#retain()} it to keep it. The
   * output takes over each frame, may block until the application catches up, and is only to be
   * called during this call and on this thread.
   *
   * <p>A decoder follows a change of format in mid-stream, or throws. For video the stream tells of
   * it, or new {@code csd-N} entries in a packet's extras. For audio, those extras are a whole new
   * format.
   */
  void process(I input, Consumer<O> output);

  /** Gives all that is held back, as the stream has ended. More input comes only after a flush. */
  default void drain(Consumer<O> output) {}

  /** Forgets all that is held back. The next input starts afresh, as after a seek. */
  default void flush() {}

  /**
   * Changes the codec from the next input on.
   *
   * @throws MediaException if a parameter can't be honoured; none is ignored
   */
  default void setParameters(MediaFormat parameters) {
    throw MediaException.unsupported(
        "this codec can't change " + parameters.asMap().keySet() + " while it runs");
  }

  /** Releases all that the codec holds. */
  @Override
  default void close() {}
}
