/**
 * Hardware video codecs through NVDEC and NVENC. This has not run on hardware, and NVENC can't run
 * confined yet. Uses {@code libav}.
 */
@NullMarked
package dev.cordon.nvidia;

import org.jspecify.annotations.NullMarked;
