/**
 * Jobs whose output is an image: stills, sheets and animations. Start at {@code StillEdits} or
 * {@code AnimationRun}.
 */
@NullMarked
package dev.cordon.internal.job.image;

import org.jspecify.annotations.NullMarked;
