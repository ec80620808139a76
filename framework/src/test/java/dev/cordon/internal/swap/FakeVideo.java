package dev.cordon.internal.swap;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.cordon.media.Block;
import dev.cordon.media.Bytes;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A made-up video format with the traps of real ones. Frame {@code n} has the time {@code n}, and
 * one pixel that says whether it was decoded rightly. That takes the header, which only the first
 * packet carries, and every packet since the frame's key frame. In an open GOP, a key frame is sent
 * before the last frame of the GOP before it.
 */
final class FakeVideo {
  static final MediaFormat FORMAT =
      MediaFormat.EMPTY.with(Keys.MIME, "video/avc").with(Keys.WIDTH, 1).with(Keys.HEIGHT, 1);
  private static final MediaFormat RAW = MediaFormat.rawVideo(PixelFormat.GRAY, 1, 1);
  private static final Bytes DATA = Bytes.copyOf(new byte[100]);

  final int frameCount;
  final int gopFrames;
  private final boolean openGops;
  private int openReferences;

  FakeVideo(int frameCount, int gopFrames, boolean openGops) {
    this.frameCount = frameCount;
    this.gopFrames = gopFrames;
    this.openGops = openGops;
  }

  /** Returns the packets from a key frame on, in decoding order. */
  List<Packet> packetsFrom(long keyFrame) {
    List<Packet> packets = new ArrayList<>();
    for (long time = keyFrame; time < frameCount; time++) {
      boolean isKey = time % gopFrames == 0;
      Packet packet = Packet.of(DATA, time, isKey ? Packet.KEY_FRAME : 0);
      packets.add(time == 0 ? packet.withExtras(MediaFormat.EMPTY.with(Keys.CSD_0, DATA)) : packet);
      if (isKey && openGops && time > keyFrame) {
        Collections.swap(packets, packets.size() - 1, packets.size() - 2);
      }
    }
    return packets;
  }

  /** Returns the frames that must have been decoded for this one to come out right. */
  List<Long> referencesOf(long time) {
    return LongStream.range(time - time % gopFrames, time).boxed().toList();
  }

  Frame frame(long time, boolean isRight) {
    MemorySegment pixel = MemorySegment.ofArray(new byte[1]);
    pixel.set(JAVA_BYTE, 0, (byte) (isRight ? 1 : 0));
    return new VideoFrame(
        RAW, new CountedBlock(pixel), List.of(new VideoFrame.PlaneLayout(0, 1)), time, 1);
  }

  static boolean isRight(Frame frame) {
    return frame.toByteArray()[0] == 1;
  }

  /** Returns how many references to frames have not been closed. */
  int openReferences() {
    return openReferences;
  }

  private final class CountedBlock implements Block {
    private final MemorySegment memory;
    private boolean closed;

    CountedBlock(MemorySegment memory) {
      this.memory = memory;
      openReferences++;
    }

    @Override
    public long sizeBytes() {
      return memory.byteSize();
    }

    @Override
    public MemorySegment memory() {
      if (closed) {
        throw new IllegalStateException("the frame was released");
      }
      return memory;
    }

    @Override
    public void copyTo(long offset, MemorySegment target, long targetOffset, long lengthBytes) {
      MemorySegment.copy(memory(), offset, target, targetOffset, lengthBytes);
    }

    @Override
    public Block retain() {
      return new CountedBlock(memory());
    }

    @Override
    public void close() {
      openReferences -= closed ? 0 : 1;
      closed = true;
    }
  }
}
