package dev.cordon.internal.job.read;

import static java.util.Objects.requireNonNull;

import dev.cordon.Destination;
import dev.cordon.internal.codec.DestinationServer;
import dev.cordon.internal.io.Scratch;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.MediaException;
import dev.cordon.media.Packet;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * A queue of packets that takes little heap, however long it grows. It overflows into a temporary
 * file, which has no name and comes under the job's limit on output. One thread at a time uses it;
 * any may close it.
 */
public final class PacketSpool implements AutoCloseable {
  private static final long MAX_HEAP_BYTES = 4 << 20;

  private final WorkerSandbox sandbox;
  private final String name;
  private final Queue<Packet> first = new ArrayDeque<>();
  private volatile @Nullable DestinationServer file;
  private long firstBytes;
  private long filedCount;
  private long readBytes;

  /** {@code subject} is what the packets belong to. */
  public PacketSpool(WorkerSandbox sandbox, String subject) {
    this.sandbox = sandbox;
    this.name = subject + ": its temporary file in " + System.getProperty("java.io.tmpdir");
  }

  private record TemporaryFile(String name) implements Destination {
    @Override
    public Draft open() throws IOException {
      return new UnnamedDraft(Scratch.openUnnamed());
    }
  }

  private record UnnamedDraft(FileChannel channel) implements Destination.Draft {
    @Override
    public void commit() {
      throw new UnsupportedOperationException("a temporary file is never published");
    }

    @Override
    public void close() throws IOException {
      channel.close();
    }
  }

  public void add(Packet packet) {
    if (filedCount == 0 && firstBytes < MAX_HEAP_BYTES) {
      keep(packet);
      return;
    }
    DestinationServer overflow = file;
    if (overflow == null) {
      overflow = sandbox.openDraft(new TemporaryFile(name));
      file = overflow;
    }
    overflow.append(PacketBytes.encode(packet));
    filedCount++;
  }

  private void keep(Packet packet) {
    first.add(packet);
    firstBytes += PacketBytes.estimate(packet);
  }

  public boolean isEmpty() {
    return first.isEmpty() && filedCount == 0;
  }

  /** Returns the next packet, of which there must be one. */
  public Packet element() {
    if (first.isEmpty() && filedCount > 0) {
      keep(PacketBytes.decode(read(read(Integer.BYTES).getInt())));
      filedCount--;
    }
    return first.element();
  }

  public Packet remove() {
    firstBytes -= PacketBytes.estimate(element());
    return first.remove();
  }

  private ByteBuffer read(int sizeBytes) {
    ByteBuffer bytes = ByteBuffer.allocate(sizeBytes);
    try {
      while (bytes.hasRemaining()) {
        int before = bytes.position();
        requireNonNull(file).read(readBytes + before, bytes);
        if (bytes.position() == before) {
          throw new EOFException("it was cut short");
        }
      }
    } catch (IOException e) {
      throw MediaException.io(name, e);
    }
    readBytes += sizeBytes;
    return bytes.flip();
  }

  @Override
  public void close() {
    DestinationServer overflow = file;
    if (overflow != null) {
      overflow.close();
    }
  }
}
