package dev.cordon.media;

/**
 * How a sample of raw sound lies in memory: little-endian, and in turns with the other channels.
 */
public enum PcmEncoding {
  /** Signed, 16 bits. */
  S16(2, 2),
  /** Signed, 24 bits in three bytes. */
  S24(21, 3),
  /** Signed, 32 bits. */
  S32(22, 4),
  /** Floating point, with full scale at 1. */
  F32(4, 4);

  private final int code;
  private final int sampleBytes;

  PcmEncoding(int code, int sampleBytes) {
    this.code = code;
    this.sampleBytes = sampleBytes;
  }

  /** Returns the encoding that a format names, or {@link #S16} if it names none. */
  public static PcmEncoding of(MediaFormat format) {
    int code = format.get(Keys.PCM_ENCODING, S16.code);
    for (PcmEncoding encoding : values()) {
      if (encoding.code == code) {
        return encoding;
      }
    }
    throw MediaException.unsupported(
        "pcm-encoding "
            + code
            + " is not supported; use 2 (16 bits), 21 (24), 22 (32) or 4 (float)");
  }

  /** Returns the value of {@link Keys#PCM_ENCODING}. */
  public int code() {
    return code;
  }

  /** Returns the size of one sample of one channel. */
  public int sampleBytes() {
    return sampleBytes;
  }
}
