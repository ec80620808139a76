package dev.cordon.itests.support;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.cordon.itests.rogue.Escapes;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** A device node that any user can make, which stands in for a codec's. */
public final class PseudoTerminal implements AutoCloseable {
  private static final int TIOCGPTN = 0x80045430;

  private final int master = (int) Escapes.libc("posix_openpt", 0x102);

  public String path() {
    MemorySegment number = Arena.ofAuto().allocate(JAVA_INT);
    Escapes.libc("unlockpt", master);
    if ((int) Escapes.libc("ioctl", master, Integer.toUnsignedLong(TIOCGPTN), number.address())
        != 0) {
      throw new IllegalStateException("no pseudo-terminal could be made");
    }
    return "/dev/pts/" + number.get(JAVA_INT, 0);
  }

  /** Has the next read of the device find the end of the file, and not wait. */
  public void sendEndOfFile() {
    Escapes.libc("write", master, NativeCalls.string(Arena.global(), "\4\4").address(), 2);
  }

  @Override
  public void close() {
    Escapes.libc("close", master);
  }
}
