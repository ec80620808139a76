package dev.cordon.sandbox.host;

import java.time.Duration;

/**
 * How workers are run.
 *
 * @param confined false to run them with crash isolation alone
 * @param memoryBytes the bound on a worker's own memory, and on its frames
 * @param stallLimit how long a worker may owe a reply before it is ended
 * @param reuse whether a worker that has behaved serves another job
 * @param warmCount how many workers are started before they are needed
 */
public record WorkerPolicy(
    boolean confined, long memoryBytes, Duration stallLimit, boolean reuse, int warmCount) {}
