/**
 * Cameras' raw files: their types, and the previews in them. Uses {@code jpeg} and {@code
 * libav.image}.
 */
@NullMarked
package dev.cordon.raw;

import org.jspecify.annotations.NullMarked;
