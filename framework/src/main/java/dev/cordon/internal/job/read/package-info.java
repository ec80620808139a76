/** Gives an application a track's frames, or samples of them. Start at {@code TrackReader}. */
@NullMarked
package dev.cordon.internal.job.read;

import org.jspecify.annotations.NullMarked;
