/** WebP (RFC 9649): FFmpeg decodes its frames, and libwebp encodes. Uses {@code libav.image}. */
@NullMarked
package dev.cordon.webp;

import org.jspecify.annotations.NullMarked;
