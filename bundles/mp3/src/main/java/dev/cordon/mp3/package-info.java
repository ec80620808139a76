/** MP3. Uses the {@code libav} bundle. */
@NullMarked
package dev.cordon.mp3;

import org.jspecify.annotations.NullMarked;
