package dev.cordon.internal.job.hls;

import dev.cordon.Destination;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a muxer takes for one stream, and the host cuts into numbered files. */
final class SegmentFiles implements Destination, Destination.Draft, WritableByteChannel {
  private final HlsFiles files;
  private final String stem;
  private final String extension;
  private @Nullable FileChannel current;
  private int number;
  private long sizeBytes;
  private boolean closed;

  SegmentFiles(HlsFiles files, String stem, String extension) {
    this.files = files;
    this.stem = stem;
    this.extension = extension;
  }

  String nameOf(int segment) {
    return String.format(Locale.ROOT, "%s-%05d.%s", stem, segment, extension);
  }

  @Override
  public String name() {
    return files.name();
  }

  @Override
  public Draft open() {
    return this;
  }

  @Override
  public WritableByteChannel channel() {
    return this;
  }

  @Override
  public synchronized int write(ByteBuffer data) throws IOException {
    if (closed) {
      throw new ClosedChannelException();
    }
    if (current == null) {
      current = files.create(nameOf(number));
    }
    int countBytes = data.remaining();
    files.write(current, data);
    sizeBytes += countBytes;
    return countBytes;
  }

  /** Ends the file that is being written, and returns its size; 0 if there is none. */
  synchronized long endSegment() {
    try {
      commit();
    } catch (IOException e) {
      throw MediaException.io(name(), e);
    }
    long endedBytes = sizeBytes;
    sizeBytes = 0;
    return endedBytes;
  }

  @Override
  public synchronized void commit() throws IOException {
    if (current != null) {
      files.complete(current);
      current = null;
      number++;
    }
  }

  @Override
  public synchronized boolean isOpen() {
    return !closed;
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    if (current != null) {
      current.close();
    }
  }
}
