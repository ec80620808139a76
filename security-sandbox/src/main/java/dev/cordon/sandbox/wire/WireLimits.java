package dev.cordon.sandbox.wire;

/** The bounds on what one message may hold. They bound what a worker can make its host allocate. */
public final class WireLimits {
  /** The largest packet that any setting allows. */
  public static final int PACKET_BYTES = 1 << 30;

  /** The bytes after which a sender starts another message. */
  public static final int BATCH_BYTES = 1 << 20;

  /**
   * The same for packets, which lie on the heap. While few are on their way they die young, and the
   * heap does not fill up over a long stream.
   */
  public static final int PACKET_BATCH_BYTES = BATCH_BYTES / 4;

  /** The items after which a sender starts another message. */
  public static final int BATCH_ITEMS = 256;

  /** The most that one upcall reads or writes. */
  public static final int TRANSFER_BYTES = 1 << 20;

  /** From this size on, a transfer goes through shared memory. */
  public static final int SHARED_TRANSFER_BYTES = 64 << 10;

  /** What a message may hold besides its largest packet. */
  static final int SPARE_BYTES = 4 * BATCH_BYTES;

  static final int MESSAGE_BYTES = PACKET_BYTES + SPARE_BYTES;

  /** The elements of all lists and maps of one message together. */
  static final int ELEMENTS = 1 << 16;

  private WireLimits() {}
}
