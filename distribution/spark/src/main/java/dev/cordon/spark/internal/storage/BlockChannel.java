package dev.cordon.spark.internal.storage;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.hadoop.fs.FSDataInputStream;

/**
 * Reads a Hadoop stream in blocks, since each read of an object store is a request. Blocks grow
 * while the reading goes straight on, and are small again after a seek.
 */
final class BlockChannel implements SeekableByteChannel {
  private static final int FIRST_BLOCK_BYTES = 256 << 10;
  private static final int MAX_BLOCK_BYTES = 4 << 20;

  /** For a file whose index, video and audio lie apart. */
  private static final int KEPT_BLOCKS = 3;

  private record Block(long startBytes, ByteBuffer bytes) {
    long endBytes() {
      return startBytes + bytes.limit();
    }
  }

  private final FSDataInputStream stream;
  private final long sizeBytes;
  private final LongConsumer onFetched;

  /** The one that was used last comes first. */
  private final List<Block> blocks = new ArrayList<>();

  private long positionBytes;
  private volatile boolean open = true;

  BlockChannel(FSDataInputStream stream, long sizeBytes, LongConsumer onFetched) {
    this.stream = stream;
    this.sizeBytes = sizeBytes;
    this.onFetched = onFetched;
  }

  @Override
  public int read(ByteBuffer target) throws IOException {
    if (positionBytes >= sizeBytes) {
      return -1;
    }
    Block block = blockAtPosition();
    int count = (int) Math.min(target.remaining(), block.endBytes() - positionBytes);
    target.put(block.bytes.slice((int) (positionBytes - block.startBytes), count));
    positionBytes += count;
    return count;
  }

  private Block blockAtPosition() throws IOException {
    int wantedBytes = FIRST_BLOCK_BYTES;
    for (int index = 0; index < blocks.size(); index++) {
      Block block = blocks.get(index);
      if (positionBytes >= block.startBytes && positionBytes < block.endBytes()) {
        blocks.addFirst(blocks.remove(index));
        return block;
      }
      // A demuxer that reads one track steps over the others.
      long gapBytes = positionBytes - block.endBytes();
      if (gapBytes >= 0 && gapBytes < FIRST_BLOCK_BYTES) {
        wantedBytes = Math.clamp(2L * block.bytes.limit(), wantedBytes, MAX_BLOCK_BYTES);
      }
    }
    if (blocks.size() == KEPT_BLOCKS) {
      blocks.removeLast();
    }
    blocks.addFirst(fetch((int) Math.min(wantedBytes, sizeBytes - positionBytes)));
    return blocks.getFirst();
  }

  private Block fetch(int countBytes) throws IOException {
    byte[] bytes = new byte[countBytes];
    try {
      stream.readFully(positionBytes, bytes);
    } catch (EOFException e) {
      throw new EOFException("it became shorter after it was listed; read it again");
    } catch (RuntimeException e) {
      // Some stores' clients throw their own exceptions.
      throw new IOException(e);
    }
    onFetched.accept(countBytes);
    return new Block(positionBytes, ByteBuffer.wrap(bytes));
  }

  @Override
  public long position() {
    return positionBytes;
  }

  @Override
  public SeekableByteChannel position(long bytes) {
    positionBytes = bytes;
    return this;
  }

  @Override
  public long size() {
    return sizeBytes;
  }

  @Override
  public int write(ByteBuffer source) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long bytes) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public void close() throws IOException {
    open = false;
    stream.close();
  }
}
