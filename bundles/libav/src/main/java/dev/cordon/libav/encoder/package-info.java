/**
 * What a bundle tells the engine of its video encoder: how to open it, and how to steer its rate.
 * Uses {@code ffi}.
 */
@NullMarked
package dev.cordon.libav.encoder;

import org.jspecify.annotations.NullMarked;
