/**
 * What the image bundles share: a format's bundle finds the pictures in a file, and this package
 * decodes, scales, turns and converts them. Uses {@code codec}, and the JDK's colour management.
 */
@NullMarked
package dev.cordon.libav.image;

import org.jspecify.annotations.NullMarked;
