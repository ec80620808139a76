/**
 * The worker process: its own Felix, and a thread for each session. Nothing here runs in a host.
 * Start at {@link dev.cordon.sandbox.worker.WorkerMain}. Uses the SPI, Felix and every sandbox
 * package but {@code host}.
 */
@NullMarked
package dev.cordon.sandbox.worker;

import org.jspecify.annotations.NullMarked;
