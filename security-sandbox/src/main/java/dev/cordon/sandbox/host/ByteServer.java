package dev.cordon.sandbox.host;

import dev.cordon.sandbox.wire.ProtocolException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.OptionalLong;

/** The host's input or output behind a session. It is called by one thread at a time. */
public interface ByteServer {
  /** Reads at least one byte into {@code target}, or none at the end. */
  void read(long positionBytes, ByteBuffer target) throws IOException;

  /** Writes all of {@code data}. */
  default void write(long positionBytes, ByteBuffer data) throws IOException {
    throw new ProtocolException("a write to its input");
  }

  /** Makes a stream seekable, and returns its length. */
  default long spool() throws IOException {
    throw new ProtocolException("a request to spool what is no stream");
  }

  /**
   * Returns how much has come from the application's source so far; nothing for an output, which
   * may be as slow as it likes.
   */
  default OptionalLong receivedBytes() {
    return OptionalLong.empty();
  }
}
