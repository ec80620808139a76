/** VP9. Uses the {@code libav} bundle. */
@NullMarked
package dev.cordon.vp9;

import org.jspecify.annotations.NullMarked;
