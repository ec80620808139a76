package dev.cordon.sandbox.host;

import java.nio.file.Path;
import java.util.List;

/**
 * How workers are run.
 *
 * @param confined false to run them with crash isolation alone
 * @param reuse whether a worker that has behaved serves another job
 * @param warmCount how many workers are started before they are needed
 * @param codecThreads how many processors one codec may keep busy
 * @param libraryPath folders of system libraries, besides the system's own
 * @param systemEngines whether a built-in codec prefers a faster library of the system
 */
public record WorkerPolicy(
    boolean confined,
    WorkerLimits limits,
    boolean reuse,
    int warmCount,
    int codecThreads,
    List<Path> libraryPath,
    boolean systemEngines,
    StartCache startCache) {}
