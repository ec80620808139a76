/**
 * JPEG: FFmpeg decodes it, and the JDK's libjpeg encodes it and decodes what FFmpeg can't. Uses
 * {@code libav.image}.
 */
@NullMarked
package dev.cordon.jpeg;

import org.jspecify.annotations.NullMarked;
