package dev.cordon.sandbox.os;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/** A spawned process, which can't outlive this one. */
public interface Child {
  /**
   * What a process uses.
   *
   * @param ownMemoryBytes the private pages and page tables, however they were come by
   * @param sharedBytes the pages of shared memory that it has mapped
   * @param residentBytes all pages in memory, the shared ones included
   */
  record Usage(
      long ownMemoryBytes,
      long sharedBytes,
      long residentBytes,
      int threadCount,
      Duration processorTime) {}

  /**
   * What the kernel says of a process's confinement.
   *
   * @param fileRulesVersion the version of the kernel's file confinement; 0 if it has none
   * @param filteredThreadCount the threads that are under all of Cordon's system call filters
   * @param unprivileged whether no thread has a capability or can gain one
   * @param limited whether its memory is bounded, and it may write no file and no core
   */
  record Protections(
      int fileRulesVersion,
      int threadCount,
      int filteredThreadCount,
      boolean unprivileged,
      boolean limited) {}

  int pid();

  /** Returns its standard output and error, as one stream that the caller closes. */
  ByteStream output();

  /** Returns nothing once it has ended, or where the system doesn't tell. */
  Optional<Usage> usage();

  /** Looks only at its first thread, and so is cheaper than {@link #protections()}. */
  boolean isConfined();

  Protections protections() throws IOException;

  /** Kills it. This can't hit another process that has since been given its id. */
  void kill();

  /** Kills it if it still runs, waits for its end, and says how it ended. Call this once. */
  String reap();
}
