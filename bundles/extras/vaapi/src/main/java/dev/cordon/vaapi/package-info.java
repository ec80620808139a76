/** Hardware video codecs through VA-API. This has not run on hardware. Uses {@code libav}. */
@NullMarked
package dev.cordon.vaapi;

import org.jspecify.annotations.NullMarked;
