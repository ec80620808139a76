package dev.cordon.jdk.wire;

/**
 * The layout of the source on which the drop-in opens an extractor. To make a call, the drop-in
 * seeks. The worker then reads the request from {@link #REQUEST}, and its reply is the packets up
 * to the end of the stream. So the calls are under the limits and the supervision of any other job,
 * and the worker fetches only those parts of a file that the JDK's reader asks for.
 */
public final class Addresses {
  /** The size of the source. No upload has it, so none is taken for a call. */
  public static final long SIZE_BYTES = Long.MAX_VALUE;

  /** The source starts with this. The container's name follows. */
  public static final String GREETING = "Cordon drop-in 1 ";

  /** Each read from here gives the next bytes of the request. */
  public static final long REQUEST = 1L << 32;

  /** Where byte 0 of the application's stream lies. */
  public static final long FILE = 1L << 40;

  private Addresses() {}
}
