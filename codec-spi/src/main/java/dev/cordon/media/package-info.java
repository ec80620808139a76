/**
 * The values that applications and codecs both handle: formats, packets, frames and errors. Uses
 * only the JDK.
 */
@Export
@org.osgi.annotation.versioning.Version("1.1.0")
@NullMarked
package dev.cordon.media;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
