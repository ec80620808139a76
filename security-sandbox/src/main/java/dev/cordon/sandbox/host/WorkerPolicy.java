package dev.cordon.sandbox.host;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * How workers are run.
 *
 * @param confined false to run them with crash isolation alone
 * @param memoryBytes the bound on a worker's own memory, and on its frames
 * @param stallLimit how long a worker may owe a reply before it is ended
 * @param reuse whether a worker that has behaved serves another job
 * @param warmCount how many workers are started before they are needed
 * @param libraryPath folders of system libraries, besides the system's own
 */
public record WorkerPolicy(
    boolean confined,
    long memoryBytes,
    Duration stallLimit,
    boolean reuse,
    int warmCount,
    List<Path> libraryPath) {}
