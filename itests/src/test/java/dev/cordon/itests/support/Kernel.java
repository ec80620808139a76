package dev.cordon.itests.support;

import dev.cordon.itests.rogue.Escapes;

/** What the kernel offers this process, asked without the product. */
public final class Kernel {
  private static final int LANDLOCK_CREATE_RULESET = 444;
  private static final int ONLY_TELL_VERSION = 1;

  private Kernel() {}

  public static boolean hasLandlock() {
    return Escapes.libc("syscall", LANDLOCK_CREATE_RULESET, 0, 0, ONLY_TELL_VERSION) > 0;
  }
}
