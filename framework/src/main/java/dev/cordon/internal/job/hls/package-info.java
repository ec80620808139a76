/** Cuts tracks into segments, and writes their playlists. Start at {@code HlsWriter}. */
@NullMarked
package dev.cordon.internal.job.hls;

import org.jspecify.annotations.NullMarked;
