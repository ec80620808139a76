/**
 * Hardware video codecs through VA-API. This has run on a stand-in driver, and not on hardware.
 * Uses {@code libav}.
 */
@NullMarked
package dev.cordon.vaapi;

import org.jspecify.annotations.NullMarked;
