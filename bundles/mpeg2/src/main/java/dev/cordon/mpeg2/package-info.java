/** MPEG-2. Uses the {@code libav} bundle. */
@NullMarked
package dev.cordon.mpeg2;

import org.jspecify.annotations.NullMarked;
