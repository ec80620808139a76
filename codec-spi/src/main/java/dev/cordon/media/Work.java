package dev.cordon.media;

/** One item that goes into a codec or comes out of it. */
public sealed interface Work permits Packet, Frame {
  /** The time of a packet whose container states none. */
  long NO_TIME = Long.MIN_VALUE;

  /** Returns when the item is presented. */
  long timeUs();

  /** Returns how long the item lasts, or 0 if that is not known. */
  long durationUs();

  /** Returns the size of the item's data, without padding. */
  long sizeBytes();
}
