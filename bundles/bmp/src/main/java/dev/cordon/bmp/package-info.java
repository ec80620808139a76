/** BMP, with FFmpeg and the JDK. Uses {@code libav.image}. */
@NullMarked
package dev.cordon.bmp;

import org.jspecify.annotations.NullMarked;
