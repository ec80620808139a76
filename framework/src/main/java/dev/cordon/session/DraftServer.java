package dev.cordon.session;

import dev.cordon.Destination;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.ByteServer;
import dev.cordon.sandbox.wire.ProtocolException;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;

/** Writes a {@link Destination} for a worker. */
final class DraftServer implements ByteServer, AutoCloseable {
  private final String name;
  private final Destination.Draft draft;
  private long lengthBytes;

  DraftServer(Destination destination) {
    name = destination.name();
    try {
      draft = destination.open();
    } catch (IOException e) {
      throw MediaException.io(name, e);
    }
  }

  boolean isSeekable() {
    return draft.channel() instanceof SeekableByteChannel;
  }

  @Override
  public void read(long positionBytes, ByteBuffer target) throws IOException {
    if (!(draft.channel() instanceof SeekableByteChannel channel)) {
      throw new ProtocolException("a read of a stream that it writes");
    }
    channel.position(positionBytes).read(target);
  }

  @Override
  public void write(long positionBytes, ByteBuffer data) throws IOException {
    // A write past the end would make a file of any size for the price of one byte.
    if (positionBytes > lengthBytes || (positionBytes < lengthBytes && !isSeekable())) {
      throw new ProtocolException("a write out of order");
    }
    lengthBytes = Math.max(lengthBytes, positionBytes + data.remaining());
    if (draft.channel() instanceof SeekableByteChannel channel) {
      channel.position(positionBytes);
    }
    while (data.hasRemaining()) {
      draft.channel().write(data);
    }
  }

  void commit() {
    try {
      draft.commit();
    } catch (IOException e) {
      throw MediaException.io(name, e);
    }
  }

  @Override
  public void close() {
    try {
      draft.close();
    } catch (IOException e) {
      System.getLogger("dev.cordon").log(Level.DEBUG, "could not discard an output", e);
    }
  }
}
