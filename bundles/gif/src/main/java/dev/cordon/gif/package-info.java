/** GIF, with FFmpeg. Uses {@code libav.image}. */
@NullMarked
package dev.cordon.gif;

import org.jspecify.annotations.NullMarked;
