/**
 * The audio of discs and broadcasts: AC-3, E-AC-3, DTS, TrueHD and their PCM. Uses the {@code
 * libav} bundle.
 */
@NullMarked
package dev.cordon.surround;

import org.jspecify.annotations.NullMarked;
