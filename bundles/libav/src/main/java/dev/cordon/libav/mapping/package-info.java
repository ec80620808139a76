/** Translates formats and packets between Cordon's terms and FFmpeg's. Uses {@code ffi}. */
@NullMarked
package dev.cordon.libav.mapping;

import org.jspecify.annotations.NullMarked;
