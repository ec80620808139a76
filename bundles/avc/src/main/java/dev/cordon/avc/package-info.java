/** H.264. Uses the {@code libav} bundle. */
@NullMarked
package dev.cordon.avc;

import org.jspecify.annotations.NullMarked;
