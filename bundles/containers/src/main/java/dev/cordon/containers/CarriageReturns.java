package dev.cordon.containers;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.cordon.spi.ByteSource;
import java.lang.foreign.MemorySegment;
import java.util.OptionalLong;

/**
 * A subtitle file whose lines end in a carriage return alone, read with line feeds. FFmpeg takes
 * such lines in SRT, but loses cues of WebVTT and ASS.
 */
record CarriageReturns(ByteSource file) implements ByteSource {
  private static final int SIGNATURE_BYTES = 16;
  private static final int HEAD_BYTES = 4096;

  /** Returns any other source as it is. */
  static ByteSource mended(ByteSource source) {
    return SourceReads.text(source, SIGNATURE_BYTES)
                .matches("(?s)(\u00ef\u00bb\u00bf)?(WEBVTT|\\[Script Info]).*")
            && !SourceReads.text(source, HEAD_BYTES).contains("\n")
        ? new CarriageReturns(source)
        : source;
  }

  @Override
  public OptionalLong sizeBytes() {
    return file.sizeBytes();
  }

  @Override
  public void makeSeekable() {
    file.makeSeekable();
  }

  @Override
  public int read(long positionBytes, MemorySegment target) {
    int countBytes = file.read(positionBytes, target);
    for (int at = 0; at < countBytes; at++) {
      if (target.get(JAVA_BYTE, at) == '\r') {
        target.set(JAVA_BYTE, at, (byte) '\n');
      }
    }
    return countBytes;
  }
}
