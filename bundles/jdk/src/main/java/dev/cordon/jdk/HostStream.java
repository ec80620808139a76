package dev.cordon.jdk;

import dev.cordon.jdk.wire.Addresses;
import dev.cordon.spi.ByteSource;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import javax.imageio.stream.ImageInputStreamImpl;

/** The application's stream, at the same positions. It reads further ahead as it reads on. */
final class HostStream extends ImageInputStreamImpl {
  private static final int FIRST_FETCH_BYTES = 8 * 1024;
  private static final int MAX_FETCH_BYTES = 256 * 1024;

  private final ByteSource source;
  private final long lengthBytes;
  private byte[] window = new byte[FIRST_FETCH_BYTES];
  private long windowStart = -1;
  private int windowBytes;
  private boolean used;

  HostStream(ByteSource source, long positionBytes, long flushedBytes, long lengthBytes) {
    this.source = source;
    this.lengthBytes = lengthBytes;
    streamPos = positionBytes;
    flushedPos = flushedBytes;
  }

  long position() {
    return streamPos;
  }

  /** Returns the position, or -1 if nothing has used the stream since this was last called. */
  long takePositionIfUsed() {
    long positionBytes = used ? streamPos : -1;
    used = false;
    return positionBytes;
  }

  @Override
  public void seek(long positionBytes) throws IOException {
    used = true;
    super.seek(positionBytes);
  }

  /** Returns how many bytes the window holds from the position on, after moving it there. */
  private int ready() {
    used = true;
    bitOffset = 0;
    long end = windowStart + windowBytes;
    if (streamPos < windowStart || streamPos >= end) {
      if (streamPos < 0 || streamPos >= Addresses.SIZE_BYTES - Addresses.FILE) {
        return 0;
      }
      fetch(streamPos == end ? Math.min(windowBytes, MAX_FETCH_BYTES) : 0);
    }
    return (int) (windowStart + windowBytes - streamPos);
  }

  /** Reads on from the position. What lies just before it stays, since readers often go back. */
  private void fetch(int keptBytes) {
    int wantedBytes = Math.max(keptBytes, FIRST_FETCH_BYTES);
    byte[] next =
        window.length < keptBytes + wantedBytes ? new byte[keptBytes + wantedBytes] : window;
    System.arraycopy(window, windowBytes - keptBytes, next, 0, keptBytes);
    window = next;
    windowStart = streamPos - keptBytes;
    windowBytes =
        keptBytes
            + source.read(
                Addresses.FILE + streamPos,
                MemorySegment.ofArray(window).asSlice(keptBytes, wantedBytes));
  }

  @Override
  public int read() {
    return ready() == 0 ? -1 : window[(int) (streamPos++ - windowStart)] & 0xFF;
  }

  /** Fills the array as a file does. The JDK takes a short read of a number for the end. */
  @Override
  public int read(byte[] target, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, target.length);
    int done = 0;
    while (done < length) {
      int countBytes = Math.min(length - done, ready());
      if (countBytes == 0) {
        return done == 0 ? -1 : done;
      }
      System.arraycopy(window, (int) (streamPos - windowStart), target, offset + done, countBytes);
      streamPos += countBytes;
      done += countBytes;
    }
    return done;
  }

  @Override
  public long length() {
    return lengthBytes;
  }
}
