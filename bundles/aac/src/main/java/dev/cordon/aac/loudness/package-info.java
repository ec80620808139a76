/**
 * Applies AAC's loudness and dynamic range metadata to decoded sound: that of ISO/IEC 14496-3 and
 * ETSI TS 101 154, and that of MPEG-D (ISO/IEC 23003-4). Uses {@code syntax} and {@code libav}.
 */
@NullMarked
package dev.cordon.aac.loudness;

import org.jspecify.annotations.NullMarked;
