/** Lossless audio, and lossless and uncompressed video. Uses the {@code libav} bundle. */
@NullMarked
package dev.cordon.lossless;

import org.jspecify.annotations.NullMarked;
