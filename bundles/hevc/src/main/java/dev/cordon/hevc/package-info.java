/** HEVC. Uses the {@code libav} bundle. */
@NullMarked
package dev.cordon.hevc;

import org.jspecify.annotations.NullMarked;
