/** Opus. Uses the {@code libav} bundle. */
@NullMarked
package dev.cordon.opus;

import org.jspecify.annotations.NullMarked;
