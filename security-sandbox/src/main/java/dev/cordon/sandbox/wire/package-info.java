/**
 * What a host and a worker say to each other, and the {@link dev.cordon.sandbox.wire.Connection}
 * that carries it. Both ends use this code, and what reads a message trusts none of it. Start at
 * {@link dev.cordon.sandbox.wire.Message}. Uses {@code os} and {@code memory}.
 */
@NullMarked
package dev.cordon.sandbox.wire;

import org.jspecify.annotations.NullMarked;
