/** PNG and animated PNG, with FFmpeg. Uses {@code libav.image}. */
@NullMarked
package dev.cordon.png;

import org.jspecify.annotations.NullMarked;
