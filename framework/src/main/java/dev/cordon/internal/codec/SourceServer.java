package dev.cordon.internal.codec;

import dev.cordon.Source;
import dev.cordon.UrlSource;
import dev.cordon.internal.io.Scratch;
import dev.cordon.media.Bytes;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.ByteServer;
import dev.cordon.sandbox.wire.ProtocolException;
import dev.cordon.spi.ByteSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Reads a {@link Source} for a worker. A stream's start is kept, so that several parsers can try
 * it.
 */
public final class SourceServer implements ByteServer, AutoCloseable {
  private static final long RETRY_NS = 1_000_000;

  private final String name;
  private final ReadableByteChannel stream;
  private final ByteArrayOutputStream head = new ByteArrayOutputStream();
  private volatile @Nullable SeekableByteChannel seekable;
  private long originBytes;
  private long sizeBytes = -1;
  private long streamPositionBytes;
  private final MediaLimits limits;
  private final AtomicLong receivedBytes = new AtomicLong();
  private volatile boolean reading;
  private volatile boolean closed;

  public SourceServer(Source source, MediaLimits limits) {
    this.limits = limits;
    name = source.name();
    try {
      stream =
          source instanceof UrlSource
              ? InterruptibleIo.openRemote(source::open, limits)
              : InterruptibleIo.open(source.path(), source::open, limits);
    } catch (IOException e) {
      throw MediaException.io(name, e);
    } catch (MediaException e) {
      throw Failures.about(name, e);
    }
    if (stream instanceof SeekableByteChannel channel) {
      try {
        originBytes = channel.position();
        sizeBytes = Math.max(0, channel.size() - originBytes);
        seekable = channel;
      } catch (IOException pipe) {
        // A pipe's channel is seekable in its type alone.
      }
    }
  }

  /** Returns the length, or -1 for a stream. */
  long sizeBytes() {
    return sizeBytes;
  }

  /** Returns the first bytes, which a worker can still read afterwards. */
  byte[] peek(int countBytes) {
    ByteBuffer start = ByteBuffer.allocate(countBytes);
    for (int before = -1; start.hasRemaining() && start.position() > before; ) {
      before = start.position();
      InterruptibleIo.read(() -> read(start.position(), start), limits);
    }
    return Arrays.copyOf(start.array(), start.position());
  }

  boolean isSeekable() {
    return seekable != null;
  }

  @Override
  public void read(long positionBytes, ByteBuffer target) {
    try {
      SeekableByteChannel channel = seekable;
      if (channel == null) {
        readInOrder(positionBytes, target);
      } else if (positionBytes < sizeBytes) {
        int before = target.position();
        readSome(channel.position(originBytes + positionBytes), target);
        if (target.position() == before
            && target.hasRemaining()
            && channel.size() < originBytes + sizeBytes) {
          throw new IOException(
              "it became shorter while it was read; try again once nothing else writes it");
        }
      }
    } catch (IOException e) {
      throw MediaException.io(name, e);
    }
  }

  private void readInOrder(long positionBytes, ByteBuffer target) throws IOException {
    if (positionBytes < head.size()) {
      target.put(
          head.toByteArray(),
          (int) positionBytes,
          (int) Math.min(target.remaining(), head.size() - positionBytes));
      return;
    }
    if (positionBytes != streamPositionBytes) {
      throw MediaException.unsupported(
          "it can't be read in order; give a file in place of a stream");
    }
    ByteBuffer fresh = target.slice();
    readSome(stream, fresh);
    if (streamPositionBytes < ByteSource.REWINDABLE_BYTES) {
      head.writeBytes(Bytes.copyOf(MemorySegment.ofBuffer(fresh.duplicate().flip())).toArray());
    }
    streamPositionBytes += fresh.position();
    target.position(target.position() + fresh.position());
  }

  private void readSome(ReadableByteChannel channel, ByteBuffer target) throws IOException {
    int before = target.position();
    reading = true;
    try {
      while (!closed && target.hasRemaining() && channel.read(target) == 0) {
        // A blocking channel doesn't come here; any other must not be taken to have ended.
        LockSupport.parkNanos(RETRY_NS);
      }
    } finally {
      reading = false;
    }
    if (closed) {
      throw new ClosedChannelException();
    }
    receivedBytes.addAndGet(target.position() - before);
  }

  @Override
  public OptionalLong receivedBytes() {
    return OptionalLong.of(receivedBytes.get());
  }

  @Override
  public long spool() {
    if (seekable != null || streamPositionBytes != head.size()) {
      throw new ProtocolException("a request to spool that was not due");
    }
    try {
      FileChannel spool = Scratch.openUnnamed();
      seekable = spool;
      OutputStream out = Channels.newOutputStream(spool);
      head.writeTo(out);
      ByteBuffer buffer = ByteBuffer.allocate(64 * 1024);
      for (readSome(stream, buffer); buffer.position() > 0; readSome(stream, buffer.clear())) {
        limits.checkOutput(spool.position() + buffer.position());
        out.write(buffer.array(), 0, buffer.position());
      }
      sizeBytes = spool.size();
      return sizeBytes;
    } catch (IOException e) {
      throw MediaException.io(name, e);
    }
  }

  @Override
  public void close() {
    closed = true;
    InterruptibleIo.close(stream, reading);
    SeekableByteChannel spool = seekable;
    if (spool != null && !spool.equals(stream)) {
      InterruptibleIo.close(spool, false);
    }
  }
}
