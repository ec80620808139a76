/** Encodes an application's images and samples. Start at {@code FrameWriter}. */
@NullMarked
package dev.cordon.internal.job.write;

import org.jspecify.annotations.NullMarked;
