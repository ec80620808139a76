/**
 * HEIF (ISO/IEC 23008-12) and AVIF: it reads the boxes, and FFmpeg decodes the HEVC or AV1 in them.
 * Uses {@code libav.image}.
 */
@NullMarked
package dev.cordon.heif;

import org.jspecify.annotations.NullMarked;
