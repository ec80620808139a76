package dev.cordon.media;

/**
 * One compressed access unit. It is an ordinary immutable value: there is nothing to release.
 *
 * @param track the index of the track that an extractor read it from or a muxer writes it to
 * @param decodeTimeUs when it is decoded, or {@link Work#NO_TIME}
 * @param flags {@link #KEY_FRAME}, {@link #PARTIAL_FRAME} and {@link #DECODE_ONLY}
 * @param extras entries that travel with this packet, such as new codec-specific data or samples to
 *     trim
 */
public record Packet(
    int track,
    Bytes data,
    long timeUs,
    long decodeTimeUs,
    long durationUs,
    int flags,
    MediaFormat extras)
    implements Work {
  /** Decoding can start here. */
  public static final int KEY_FRAME = 1;

  /**
   * The access unit goes on in the next packet. Only an image is split, so that it may have any
   * size.
   */
  public static final int PARTIAL_FRAME = 8;

  /** Later packets need this one, but its own frame is not presented. */
  public static final int DECODE_ONLY = 32;

  /** Makes a packet of track 0 with no duration and no extras. */
  public static Packet of(Bytes data, long timeUs, int flags) {
    return new Packet(0, data, timeUs, NO_TIME, 0, flags, MediaFormat.EMPTY);
  }

  /** Returns whether decoding can start here. */
  public boolean isKeyFrame() {
    return (flags & KEY_FRAME) != 0;
  }

  /** Returns whether the packet's frame is left out. */
  public boolean isDecodeOnly() {
    return (flags & DECODE_ONLY) != 0;
  }

  @Override
  public long sizeBytes() {
    return data.size();
  }

  /** Returns this packet for another track. */
  public Packet withTrack(int index) {
    return new Packet(index, data, timeUs, decodeTimeUs, durationUs, flags, extras);
  }

  /** Returns this packet with other extras. */
  public Packet withExtras(MediaFormat entries) {
    return new Packet(track, data, timeUs, decodeTimeUs, durationUs, flags, entries);
  }

  /** Returns this packet with both of its times moved. */
  public Packet shiftedBy(long offsetUs) {
    return new Packet(
        track,
        data,
        shift(timeUs, offsetUs),
        shift(decodeTimeUs, offsetUs),
        durationUs,
        flags,
        extras);
  }

  private static long shift(long timeUs, long offsetUs) {
    return timeUs == NO_TIME ? NO_TIME : timeUs + offsetUs;
  }
}
