/** Vorbis. Uses the {@code libav} bundle. */
@NullMarked
package dev.cordon.vorbis;

import org.jspecify.annotations.NullMarked;
