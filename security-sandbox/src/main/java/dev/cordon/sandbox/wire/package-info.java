/**
 * What a host and a worker say to each other, and how it is written. Both ends use this code, and
 * what reads a message trusts none of it. Start at {@link dev.cordon.sandbox.wire.Message}. Uses
 * {@code linux} and {@code memory}.
 */
@NullMarked
package dev.cordon.sandbox.wire;

import org.jspecify.annotations.NullMarked;
