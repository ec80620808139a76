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

  private AvError() {}

  /** Returns a status that is no error, and throws for one that is. */
  public static int check(int status, MediaException.Kind kind, String what) {
    if (status < 0) {
      throw toException(status, kind, what);
    }
    return status;
  }

  /** Describes an error as being of {@code kind}, unless its code tells better. */
  public static MediaException toException(int status, MediaException.Kind kind, String what) {
    return switch (status) {
      case NO_MEMORY -> outOfMemory();
      case NOT_IMPLEMENTED ->
          MediaException.unsupported(what + ": it uses a feature that FFmpeg lacks");
      default -> new MediaException(kind, what + " (" + describe(status) + ")");
    };
  }

  public static String describe(int status) {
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
