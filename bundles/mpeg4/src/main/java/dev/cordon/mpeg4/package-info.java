/** MPEG-4 Visual. Uses the {@code libav} bundle. */
@NullMarked
package dev.cordon.mpeg4;

import org.jspecify.annotations.NullMarked;
