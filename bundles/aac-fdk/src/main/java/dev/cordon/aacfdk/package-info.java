/**
 * The parts of AAC that FFmpeg lacks, through the system's libfdk-aac. Uses the {@code libav}
 * bundle.
 */
@NullMarked
package dev.cordon.aacfdk;

import org.jspecify.annotations.NullMarked;
