package dev.cordon.internal.http;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousCloseException;
import java.nio.channels.ClosedByInterruptException;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** A part of a remote file. One thread downloads it, while another reads what has come. */
final class Chunk {
  final long startBytes;
  final long endBytes;
  private final byte[] data;
  private final Thread downloader;
  private final Lock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();
  private volatile int filledBytes;
  private volatile @Nullable IOException failure;

  private Chunk(
      RemoteFile file, long startBytes, int lengthBytes, Connector.@Nullable Answer begun) {
    this.startBytes = startBytes;
    this.endBytes = startBytes + lengthBytes;
    this.data = new byte[lengthBytes];
    this.downloader = SocketWaits.newThread(() -> download(file, begun));
  }

  /** Starts the download, and takes over an answer that holds its start, if there is one. */
  static Chunk start(
      RemoteFile file, long startBytes, int lengthBytes, Connector.@Nullable Answer begun) {
    Chunk chunk = new Chunk(file, startBytes, lengthBytes, begun);
    chunk.downloader.start();
    return chunk;
  }

  private void download(RemoteFile file, Connector.@Nullable Answer begun) {
    try {
      file.download(this, begun);
    } catch (IOException e) {
      fail(e);
    } catch (InterruptedException abandoned) {
      // Its readers have been told.
    } catch (RuntimeException | Error e) {
      fail(new IOException("its download failed with " + e.getClass().getSimpleName(), e));
    }
  }

  int lengthBytes() {
    return data.length;
  }

  boolean holds(long positionBytes) {
    return positionBytes >= startBytes && positionBytes < endBytes;
  }

  long filledUpToBytes() {
    return startBytes + filledBytes;
  }

  boolean isFull() {
    return filledBytes == data.length;
  }

  /** Takes what a body has up to a position in the file. Returns false if it ends sooner. */
  boolean fillFrom(InputStream body, long untilBytes) {
    try {
      for (int filled = filledBytes; startBytes + filled < untilBytes; ) {
        int count = body.read(data, filled, (int) (untilBytes - startBytes - filled));
        if (count < 0) {
          return false;
        }
        filled += count;
        filledBytes = filled;
        signalChange();
      }
      return true;
    } catch (IOException broken) {
      return false;
    }
  }

  /** Waits for the byte at a position, and copies it and as many after it as have come and fit. */
  int read(long positionBytes, ByteBuffer target) throws IOException {
    int offset = (int) (positionBytes - startBytes);
    lock.lock();
    try {
      while (filledBytes <= offset) {
        IOException cause = failure;
        if (cause != null) {
          throw cause;
        }
        changed.await();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ClosedByInterruptException();
    } finally {
      lock.unlock();
    }
    int count = Math.min(target.remaining(), filledBytes - offset);
    target.put(data, offset, count);
    return count;
  }

  /** Ends the download, if it still runs. */
  void abandon() {
    if (!isFull()) {
      fail(new AsynchronousCloseException());
      downloader.interrupt();
    }
  }

  private void fail(IOException cause) {
    failure = cause;
    signalChange();
  }

  private void signalChange() {
    lock.lock();
    try {
      changed.signalAll();
    } finally {
      lock.unlock();
    }
  }
}
