/** H.263. Uses the {@code libav} bundle. */
@NullMarked
package dev.cordon.h263;

import org.jspecify.annotations.NullMarked;
