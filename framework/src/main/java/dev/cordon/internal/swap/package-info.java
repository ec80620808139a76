/**
 * Moves a running stream to a better decoder, and recovers it when its decoder fails. Start at
 * {@link dev.cordon.internal.swap.SwappingChannel}. It wraps the channels of {@code codec}, which
 * knows nothing of it.
 */
@NullMarked
package dev.cordon.internal.swap;

import org.jspecify.annotations.NullMarked;
