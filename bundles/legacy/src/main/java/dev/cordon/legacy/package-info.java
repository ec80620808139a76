/**
 * MPEG-1, Theora, and the formats of Flash, RealMedia, early QuickTime, screen recorders and games.
 * Uses the {@code libav} bundle.
 */
@NullMarked
package dev.cordon.legacy;

import org.jspecify.annotations.NullMarked;
