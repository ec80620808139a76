/** Extractors and muxers on FFmpeg's libavformat. Uses the {@code libav} bundle. */
@NullMarked
package dev.cordon.containers;

import org.jspecify.annotations.NullMarked;
