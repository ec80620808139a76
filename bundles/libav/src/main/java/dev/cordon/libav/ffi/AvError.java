package dev.cordon.libav.ffi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.media.MediaException;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** FFmpeg's error codes. */
public final class AvError {
  public static final int AGAIN = -11;
  public static final int NO_MEMORY = -12;
  public static final int INVALID_ARGUMENT = -22;
  public static final int IO = -5;
  public static final int END_OF_FILE = -0x20464F45;
  public static final int NOT_IMPLEMENTED = -0x45574150;

  private static final String CONVERT_FIRST = "convert it with another program first";

  private AvError() {}

  /** Returns a status that is no error, and throws for one that is. */
  public static int check(int status, MediaException.Kind kind, String what) {
    if (status < 0) {
      throw toException(status, kind, what);
    }
    return status;
  }

  /**
   * Describes an error as being of {@code kind}, unless its code tells better. {@code what} is for
   * a user, and may end in a semicolon and advice.
   */
  public static MediaException toException(int status, MediaException.Kind kind, String what) {
    log(what, status);
    int advice = what.indexOf("; ");
    String fact = advice < 0 ? what : what.substring(0, advice);
    if (status == NO_MEMORY) {
      return outOfMemory();
    }
    if (status == NOT_IMPLEMENTED) {
      // Another copy of the file would be no better.
      return MediaException.unsupported(
          (kind == MediaException.Kind.MALFORMED ? "it" : fact + ": it")
              + " uses a feature of its format that Cordon lacks; "
              + CONVERT_FIRST);
    }
    return new MediaException(
        kind,
        advice < 0 && kind == MediaException.Kind.MALFORMED ? what + "; get the file again" : what);
  }

  /** Returns whether a failure is FFmpeg's word that it lacks a feature. */
  public static boolean isLackingFeature(MediaException failure) {
    return failure.getMessage().endsWith(" that Cordon lacks; " + CONVERT_FIRST);
  }

  /** As {@link #check}, for a function whose name means nothing to a user. */
  public static int checkCall(int status, String function) {
    if (status < 0) {
      log(function, status);
    }
    return check(
        status,
        MediaException.Kind.UNSUPPORTED,
        "its pictures or sound are of a kind that can't be processed; " + CONVERT_FIRST);
  }

  /**
   * Says in a user's words what an error means of the data. FFmpeg's own go to the worker's log.
   */
  public static String describe(int status) {
    log("a call", status);
    return switch (status) {
      case NO_MEMORY -> "memory ran out";
      case NOT_IMPLEMENTED -> "they use a feature that Cordon lacks";
      case END_OF_FILE, IO -> "the data ends too soon";
      default -> "the data is not valid";
    };
  }

  private static void log(String what, int status) {
    System.err.println("FFmpeg: " + what + ": " + ffmpegsText(status));
  }

  private static String ffmpegsText(int status) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment text = arena.allocate(128);
      Av.AV_STRERROR.call(status, text.address(), text.byteSize());
      return NativeCalls.readString(text, 0, UTF_8);
    }
  }

  static MediaException outOfMemory() {
    return new MediaException(
        MediaException.Kind.LIMIT,
        "the codec ran out of memory; if the file is sound, raise the setting worker-memory-mib");
  }
}
