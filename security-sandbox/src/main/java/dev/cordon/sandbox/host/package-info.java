/**
 * The host's side: it starts workers, keeps them warm, talks to them and watches them. Start at
 * {@link dev.cordon.sandbox.host.WorkerPool}. Uses every sandbox package but {@code worker}.
 */
@NullMarked
package dev.cordon.sandbox.host;

import org.jspecify.annotations.NullMarked;
