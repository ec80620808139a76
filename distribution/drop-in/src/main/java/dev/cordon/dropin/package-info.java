/**
 * The providers through which ImageIO and Java Sound use Cordon. The JDK finds them on the class
 * path; they are no API. For a format that the JDK has, its own reader runs in a worker: start at
 * {@link dev.cordon.dropin.JdkFormatReader}. Any other goes to Cordon's decoders. Uses only the
 * exported API, and {@code dev.cordon.jdk.wire}.
 */
@NullMarked
package dev.cordon.dropin;

import org.jspecify.annotations.NullMarked;
