/** AV1. Uses the {@code libav} bundle. */
@NullMarked
package dev.cordon.av1;

import org.jspecify.annotations.NullMarked;
