package dev.cordon.libav.ffi;

/** The {@code AVIndexEntry}s of a stream. */
public final class StreamIndex {
  static final int TIMESTAMP_OFFSET_BYTES = 8;

  private StreamIndex() {}

  /** Returns the ticks of the first packet in the index, or 0 if it is empty. */
  public static long firstTimestamp(long stream) {
    long entry = Av.AVFORMAT_INDEX_GET_ENTRY.call(stream, 0);
    return entry == 0 ? 0 : Memory.get(entry + TIMESTAMP_OFFSET_BYTES);
  }
}
