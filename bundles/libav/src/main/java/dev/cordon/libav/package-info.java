/** What the built-in codec bundles ask of FFmpeg. Uses the SPI. */
@NullMarked
package dev.cordon.libav;

import org.jspecify.annotations.NullMarked;
