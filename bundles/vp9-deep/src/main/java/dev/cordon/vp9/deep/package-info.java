/**
 * Encodes VP9 at 10 bits with the system's libvpx, since FFmpeg's own was built for 8. Uses {@code
 * libav}.
 */
@NullMarked
package dev.cordon.vp9.deep;

import org.jspecify.annotations.NullMarked;
