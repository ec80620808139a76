/** Copies, recodes and joins tracks into a container. Start at {@code TrackTranscode}. */
@NullMarked
package dev.cordon.internal.job.track;

import org.jspecify.annotations.NullMarked;
