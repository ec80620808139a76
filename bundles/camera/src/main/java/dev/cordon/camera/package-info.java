/**
 * The video of cameras and editors: Motion JPEG, DV, ProRes, DNxHD and CineForm. Uses the {@code
 * libav} bundle.
 */
@NullMarked
package dev.cordon.camera;

import org.jspecify.annotations.NullMarked;
