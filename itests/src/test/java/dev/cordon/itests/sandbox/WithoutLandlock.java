package dev.cordon.itests.sandbox;

import dev.cordon.Cordon;
import dev.cordon.Source;
import dev.cordon.itests.rogue.Escapes;
import dev.cordon.itests.support.Product;
import dev.cordon.media.MediaException;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Probes a file in a process to which Landlock's calls look absent, as on an old kernel. */
public final class WithoutLandlock {
  private WithoutLandlock() {}

  public static void main(String[] arguments) {
    long loadNumber = 0x20;
    long skipOneUnlessCreateRuleset = 0x15 | 1L << 24 | 444L << 32;
    long failWithEnosys = 0x06 | 0x50026L << 32;
    long allow = 0x06 | 0x7FFF0000L << 32;
    MemorySegment code =
        NativeCalls.longs(
            Arena.global(), loadNumber, skipOneUnlessCreateRuleset, failWithEnosys, allow);
    Escapes.libc("prctl", 38, 1);
    Escapes.libc(
        "syscall", 317, 1, 1, NativeCalls.longs(Arena.global(), 4, code.address()).address());

    try (Cordon cordon = Cordon.start()) {
      System.out.println(cordon.probe(Source.of(Product.SAMPLE)));
    } catch (MediaException e) {
      System.out.println(e.kind() + " " + e.getMessage());
    }
  }
}
