package dev.cordon.sandbox.os;

import java.util.Optional;

/** The memory that this process shares with its children, and past which the system kills them. */
public interface ContainerMemory {
  /**
   * One look at it.
   *
   * @param usedBytes what all its processes hold that the system can't simply take back
   */
  record Reading(long limitBytes, long usedBytes) {}

  /** Returns nothing once it has no limit, or can't be read. A limit may change at any time. */
  Optional<Reading> read();
}
