/** VP8. Uses the {@code libav} bundle. */
@NullMarked
package dev.cordon.vp8;

import org.jspecify.annotations.NullMarked;
