package dev.cordon.sandbox.os.linux;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * Opens files for a worker where the kernel has no Landlock. The worker sends a path, and gets a
 * read-only descriptor if {@link ReadableFiles} has one for it.
 */
final class FileBroker {
  private static final int SOL_SOCKET = 1;
  private static final int SO_SNDBUF = 7;
  private static final long FULL_HEAP_PAUSE_NS = 500_000_000;

  private final Descriptor socket;
  private final List<Path> readable;
  private int unansweredBytes;

  private FileBroker(Descriptor socket, List<Path> readable) {
    this.socket = socket;
    this.readable = readable;
  }

  /** Returns the worker's end of a socket, which is served until the last copy of it is closed. */
  static Descriptor start(List<Path> readable) {
    Descriptor.Pair ends = Descriptor.messagePair();
    try (Arena arena = Arena.ofConfined()) {
      // Descriptors on their way count against the whole user, so few answers may wait unread.
      Syscall.SETSOCKOPT.call(
          ends.first().number(),
          SOL_SOCKET,
          SO_SNDBUF,
          NativeCalls.ints(arena, 1).address(),
          Integer.BYTES);
      FileBroker broker = new FileBroker(ends.first(), readable);
      Thread.ofPlatform().name("cordon-file-broker").daemon().start(broker::serve);
      return ends.second();
    } catch (RuntimeException | Error e) {
      ends.first().close();
      ends.second().close();
      throw e;
    }
  }

  private void serve() {
    try (socket;
        Arena arena = Arena.ofConfined()) {
      ReadableFiles files = new ReadableFiles(readable, arena);
      MemorySegment path = arena.allocate(ReadableFiles.MAX_PATH_BYTES);
      BrokerAnswer answer =
          new BrokerAnswer(
              arena.allocate(BrokerAnswer.BYTES, Long.BYTES), arena.allocate(JAVA_INT));
      while (true) {
        try {
          if (!answerNext(files, path, answer)) {
            return;
          }
        } catch (OutOfMemoryError full) {
          // The worker waits. With a refusal it would go on without a library, into later jobs.
          LockSupport.parkNanos(FULL_HEAP_PAUSE_NS);
        }
      }
    }
  }

  /** Returns false once the worker has gone. After a failure, it takes the same question again. */
  private boolean answerNext(ReadableFiles files, MemorySegment path, BrokerAnswer answer) {
    if (unansweredBytes == 0) {
      unansweredBytes = socket.read(path);
    }
    if (unansweredBytes <= 0) {
      return false;
    }
    int result = files.open(path.asSlice(0, unansweredBytes));
    try {
      boolean sent = answer.send(socket, result);
      unansweredBytes = 0;
      return sent;
    } finally {
      if (result >= 0) {
        new Descriptor(result).close();
      }
    }
  }
}
