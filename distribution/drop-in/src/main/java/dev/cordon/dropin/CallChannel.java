package dev.cordon.dropin;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.cordon.jdk.wire.Addresses;
import dev.cordon.jdk.wire.WireOut;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** The source that {@link Addresses} describes. Closing it leaves the application's stream open. */
final class CallChannel implements SeekableByteChannel {
  /** The application's stream. */
  interface File {
    /** Reads as {@code InputStream} does, from a position. */
    int read(long positionBytes, byte[] target, int offset, int length) throws IOException;
  }

  private final byte[] greeting;
  private final File file;
  private volatile WireOut request = new WireOut();
  private volatile long positionBytes;
  private volatile boolean closed;

  CallChannel(String container, File file) {
    this.greeting = (Addresses.GREETING + container).getBytes(US_ASCII);
    this.file = file;
  }

  void offer(WireOut next) {
    request = next;
  }

  @Override
  public int read(ByteBuffer target) throws IOException {
    if (closed) {
      throw new ClosedChannelException();
    }
    MemorySegment bytes = next(target.remaining());
    MemorySegment.ofBuffer(target).copyFrom(bytes);
    target.position(target.position() + (int) bytes.byteSize());
    return bytes.byteSize() == 0 ? -1 : (int) bytes.byteSize();
  }

  private MemorySegment next(int mostBytes) throws IOException {
    if (positionBytes >= Addresses.FILE) {
      byte[] bytes = new byte[mostBytes];
      int countBytes = file.read(positionBytes - Addresses.FILE, bytes, 0, mostBytes);
      return MemorySegment.ofArray(bytes).asSlice(0, Math.max(0, countBytes));
    }
    if (positionBytes == Addresses.REQUEST) {
      return request.take(mostBytes);
    }
    return MemorySegment.ofArray(greeting)
        .asSlice(0, positionBytes == 0 ? Math.min(mostBytes, greeting.length) : 0);
  }

  @Override
  public long position() {
    return positionBytes;
  }

  @Override
  public SeekableByteChannel position(long newPositionBytes) {
    positionBytes = newPositionBytes;
    return this;
  }

  @Override
  public long size() {
    return Addresses.SIZE_BYTES;
  }

  @Override
  public int write(ByteBuffer source) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long sizeBytes) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return !closed;
  }

  @Override
  public void close() {
    closed = true;
  }
}
