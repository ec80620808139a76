/** FLAC. Uses the {@code libav} bundle. */
@NullMarked
package dev.cordon.flac;

import org.jspecify.annotations.NullMarked;
