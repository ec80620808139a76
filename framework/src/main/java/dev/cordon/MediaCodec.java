package dev.cordon;

import dev.cordon.media.BlockPool;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Work;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A decoder or an encoder that runs in a worker. Any thread may use it.
 *
 * <p>Drive it from one thread with {@link #offer} and {@link #receive}: offer until it refuses, and
 * then receive. They never both ask for the other. Or {@link #setCallback set a callback}, and
 * {@link #queue} the input. After a failure, every call throws it; what was ready before it comes
 * first.
 *
 * @param <I> what it takes
 * @param <O> what it gives
 */
@ProviderType
public interface MediaCodec<I extends Work, O extends Work> extends AutoCloseable {
  /**
   * Returns the codec that does the work now. A decoder's stream can move to another; see {@link
   * CodecEvent}.
   */
  MediaCodecInfo info();

  /**
   * Returns the format of the last output; before any, an encoder's full format or a decoder's
   * forecast.
   */
  MediaFormat outputFormat();

  /** Returns memory for an encoder's input, which its worker reads without a copy. */
  BlockPool blockPool();

  /**
   * Gives the codec an item, unless it has enough to do. A frame stays the caller's to close, and
   * must not be written to any more.
   *
   * @return false if the item was not taken; {@link #receive()} makes room
   * @throws IllegalStateException after {@link #drain()}, until {@link #flush()}
   */
  boolean offer(I input);

  /**
   * As {@link #offer}, but waits for room.
   *
   * @throws IllegalStateException without a callback, since nothing would make room
   */
  void queue(I input);

  /**
   * Waits until there is output, or until the codec has dealt with all of its input.
   *
   * @throws IllegalStateException if there is a callback
   */
  Result<O> receive();

  /** Has a thread of the codec's own deliver all further output. It can be set once. */
  void setCallback(Callback<O> callback);

  /**
   * Says that the input has ended. The rest of the output follows, and then the end of the stream.
   */
  void drain();

  /** Drops all input and output on their way, as for a seek. The codec then takes input again. */
  void flush();

  /**
   * Changes the codec from the next input on, as with {@link Keys#VIDEO_BITRATE} or {@link
   * Keys#REQUEST_SYNC_FRAME}. A parameter that it can't honour fails the stream.
   */
  void setParameters(MediaFormat parameters);

  /** Returns what was lost so far from a stream that carried on. */
  List<String> warnings();

  /**
   * Ends the codec. Frames that were received stay valid until they or their sandbox are closed.
   */
  @Override
  void close();

  /** What {@link #receive()} found. */
  sealed interface Result<O extends Work> {}

  /** An item. The receiver closes a frame. */
  record Output<O extends Work>(O item) implements Result<O> {}

  /** The items that follow have this format. It comes before the first item too. */
  record FormatChanged<O extends Work>(MediaFormat format) implements Result<O> {}

  /** Nothing more comes without more input, or a drain. */
  record NeedsInput<O extends Work>() implements Result<O> {}

  /** All output has been received since the drain. */
  record EndOfStream<O extends Work>() implements Result<O> {}

  /** Takes a codec's output, one call at a time. A slow callback holds the codec back. */
  @ConsumerType
  interface Callback<O extends Work> {
    /** Takes an item. The callback closes a frame. An exception fails the codec. */
    void onOutput(O item);

    /** The items that follow have this format. */
    default void onFormatChanged(MediaFormat format) {}

    /** All output has been delivered since the drain. */
    void onEndOfStream();

    /** The codec has failed, or a call of this callback threw. Nothing follows. */
    void onError(RuntimeException failure);
  }
}
