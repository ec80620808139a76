package dev.cordon.internal.codec;

import dev.cordon.Destination;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.ByteServer;
import dev.cordon.sandbox.wire.ProtocolException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;

/** Writes a {@link Destination} for a worker. */
public final class DestinationServer implements ByteServer, AutoCloseable {
  private final String name;
  private final Destination.Draft draft;
  private final MediaLimits limits;
  private final boolean isFile;
  private long lengthBytes;
  private volatile boolean writing;

  public DestinationServer(Destination destination, MediaLimits limits) {
    this.limits = limits;
    name = destination.name();
    isFile = destination.path().isPresent();
    try {
      draft = InterruptibleIo.open(destination.path(), destination::open, limits);
    } catch (IOException e) {
      throw MediaException.io(name, e);
    } catch (MediaException e) {
      throw Failures.about(name, e);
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
    limits.checkOutput(lengthBytes);
    writing = true;
    try {
      if (draft.channel() instanceof SeekableByteChannel channel) {
        channel.position(positionBytes);
      }
      while (data.hasRemaining()) {
        draft.channel().write(data);
      }
    } finally {
      writing = false;
    }
  }

  /** Writes at the end. */
  public void append(ByteBuffer data) {
    waitingFor(() -> appendNow(data));
  }

  private void waitingFor(Runnable write) {
    Failures.checking(name, limits.deadline()::check);
    if (mayBlock()) {
      Failures.checking(name, () -> InterruptibleIo.write(write, limits.deadline()));
    } else {
      write.run();
    }
  }

  /** An application's own seekable channel may be as slow as its stream. */
  private boolean mayBlock() {
    return !isSeekable() || (!isFile && limits.deadline().isSet());
  }

  private void appendNow(ByteBuffer data) {
    try {
      write(lengthBytes, data);
    } catch (IOException e) {
      throw MediaException.io(name, e);
    } catch (MediaException e) {
      throw Failures.about(name, e);
    }
  }

  public void commit() {
    waitingFor(this::commitNow);
  }

  private void commitNow() {
    writing = true;
    try {
      draft.commit();
    } catch (IOException e) {
      throw MediaException.io(name, e);
    } finally {
      writing = false;
    }
  }

  @Override
  public void close() {
    // A file's draft must be gone when this returns, and its writes don't wait for a reader.
    InterruptibleIo.close(draft, writing && mayBlock());
  }
}
