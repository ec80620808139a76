/** Decoders, encoders and converters on FFmpeg. Uses the bundle's other packages. */
@NullMarked
package dev.cordon.libav.codec;

import org.jspecify.annotations.NullMarked;
