package dev.cordon.libav.image;

import java.nio.ByteBuffer;

/** Lays out one file of an animated format, as its frames come. */
public interface AnimationWriter extends AutoCloseable {
  /** Where the file's bytes go. */
  interface Output {
    void append(ByteBuffer bytes);

    /** Replaces some that were appended before. */
    void rewrite(long positionBytes, ByteBuffer bytes);
  }

  /** Returns the unit of a frame's duration. */
  long tickUs();

  /** Returns the longest duration that a frame can state. */
  int maxTicks();

  /** Takes a picture of RGBA, which is lent for this call. */
  void add(Picture picture, int ticks, Output output);

  void finish(Output output);

  @Override
  void close();
}
