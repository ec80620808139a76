/**
 * Tests a vendor's bundle in the vendor's own build. Start at {@link
 * dev.cordon.kit.CordonExtension}. Uses only the exported API, and the clips in the framework's
 * jar.
 */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
@NullMarked
package dev.cordon.kit;

import org.jspecify.annotations.NullMarked;
