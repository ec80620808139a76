package dev.cordon.internal.http;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Reads a remote file in chunks. A jump fetches a small one, so that a thumbnail costs little. Each
 * that follows another is twice as large, and the largest are fetched one ahead, so that a
 * transcode makes few requests and seldom waits. The last few are kept, for a file whose tracks lie
 * far apart.
 */
final class RangeChannel implements SeekableByteChannel {
  static final int MIN_CHUNK_BYTES = 256 << 10;
  private static final int MAX_CHUNK_BYTES = 4 << 20;
  private static final long MAX_KEPT_BYTES = 6L * MAX_CHUNK_BYTES;

  private final RemoteFile file;

  /** The one that was used last comes first. */
  private final List<Chunk> chunks = new ArrayList<>();

  private volatile long positionBytes;
  private volatile boolean closed;

  /** Takes over the answer that holds the file's start. */
  RangeChannel(RemoteFile file, Connector.Answer first) {
    this.file = file;
    chunks.add(Chunk.start(file, 0, (int) Math.min(MIN_CHUNK_BYTES, file.sizeBytes()), first));
  }

  @Override
  public int read(ByteBuffer target) throws IOException {
    long startBytes = position();
    if (startBytes >= file.sizeBytes()) {
      return -1;
    }
    int count = chunkToRead(startBytes).read(startBytes, target);
    positionBytes = startBytes + count;
    return count;
  }

  private synchronized Chunk chunkToRead(long atBytes) throws IOException {
    checkOpen();
    Chunk chunk = holding(atBytes).orElseGet(() -> fetch(atBytes));
    chunks.remove(chunk);
    chunks.addFirst(chunk);
    if (chunk.lengthBytes() == MAX_CHUNK_BYTES
        && chunk.endBytes < file.sizeBytes()
        && holding(chunk.endBytes).isEmpty()) {
      chunks.add(1, fetch(chunk.endBytes));
    }
    while (chunks.stream().mapToLong(Chunk::lengthBytes).sum() > MAX_KEPT_BYTES) {
      chunks.removeLast().abandon();
    }
    return chunk;
  }

  private Optional<Chunk> holding(long atBytes) {
    return chunks.stream().filter(chunk -> chunk.holds(atBytes)).findFirst();
  }

  private Chunk fetch(long startBytes) {
    long lengthBytes = MIN_CHUNK_BYTES;
    long roomBytes = file.sizeBytes() - startBytes;
    for (Chunk other : chunks) {
      // A parser that skips another track's packets is still reading in order.
      if (startBytes >= other.endBytes && startBytes - other.endBytes < MIN_CHUNK_BYTES) {
        lengthBytes = Math.max(lengthBytes, Math.min(MAX_CHUNK_BYTES, 2L * other.lengthBytes()));
      } else if (other.startBytes > startBytes) {
        roomBytes = Math.min(roomBytes, other.startBytes - startBytes);
      }
    }
    return Chunk.start(file, startBytes, (int) Math.min(lengthBytes, roomBytes), null);
  }

  private void checkOpen() throws ClosedChannelException {
    if (closed) {
      throw new ClosedChannelException();
    }
  }

  @Override
  public long position() throws IOException {
    checkOpen();
    return positionBytes;
  }

  @Override
  public SeekableByteChannel position(long newBytes) throws IOException {
    checkOpen();
    if (newBytes < 0) {
      throw new IllegalArgumentException("a position can't be negative");
    }
    positionBytes = newBytes;
    return this;
  }

  @Override
  public long size() {
    return file.sizeBytes();
  }

  @Override
  public int write(ByteBuffer data) {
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
  public synchronized void close() {
    closed = true;
    chunks.forEach(Chunk::abandon);
    chunks.clear();
  }
}
