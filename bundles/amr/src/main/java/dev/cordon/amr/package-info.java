/** The AMR-NB and AMR-WB speech codecs. Uses the SPI and {@code libav}. */
@NullMarked
package dev.cordon.amr;

import org.jspecify.annotations.NullMarked;
