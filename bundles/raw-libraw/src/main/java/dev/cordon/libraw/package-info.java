/** Develops raw files with the system's LibRaw. Uses {@code raw} and {@code libav.image}. */
@NullMarked
package dev.cordon.libraw;

import org.jspecify.annotations.NullMarked;
