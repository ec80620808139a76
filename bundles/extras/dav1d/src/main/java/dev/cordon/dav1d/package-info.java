/** AV1 decoding with the system's dav1d. Uses {@code libav}. */
@NullMarked
package dev.cordon.dav1d;

import org.jspecify.annotations.NullMarked;
