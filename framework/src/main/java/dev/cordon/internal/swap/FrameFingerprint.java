package dev.cordon.internal.swap;

import dev.cordon.media.Frame;
import dev.cordon.media.VideoFrame;
import java.lang.foreign.MemorySegment;
import java.util.zip.CRC32C;

/**
 * What tells one frame of a stream from the others, and from another decoder's wrong version of it.
 */
record FrameFingerprint(long timeUs, long sizeBytes, long checksum) {
  static FrameFingerprint of(Frame frame) {
    CRC32C checksum = new CRC32C();
    if (frame instanceof VideoFrame picture) {
      for (int index = 0; index < picture.layout().size(); index++) {
        addPlane(picture, index, checksum);
      }
    } else {
      checksum.update(frame.toByteArray());
    }
    return new FrameFingerprint(frame.timeUs(), frame.sizeBytes(), checksum.getValue());
  }

  private static void addPlane(VideoFrame picture, int index, CRC32C checksum) {
    VideoFrame.PlaneLayout plane = picture.layout().get(index);
    byte[] row = new byte[picture.pixelFormat().rowBytes(index, picture.width())];
    MemorySegment target = MemorySegment.ofArray(row);
    for (long y = 0; y < picture.pixelFormat().rows(index, picture.height()); y++) {
      picture.block().copyTo(plane.offsetBytes() + y * plane.strideBytes(), target, 0, row.length);
      checksum.update(row);
    }
  }
}
