/** Linear PCM and G.711. Uses the {@code libav} bundle. */
@NullMarked
package dev.cordon.pcm;

import org.jspecify.annotations.NullMarked;
