/**
 * H.264 and HEVC encoding with x264 and x265. The bundle has its own copy of {@code libav}, on
 * FFmpeg's GPL build, and imports nothing of the built-in one. So the two never meet in a process.
 */
@NullMarked
package dev.cordon.x26x;

import org.jspecify.annotations.NullMarked;
