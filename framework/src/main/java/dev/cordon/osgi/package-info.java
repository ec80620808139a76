/**
 * Codec bundles in the host's OSGi container. Each is present as a shell: a bundle of the same name
 * and version with no code, which starts and stops like any other and carries the proxy services.
 * Uses {@code gate}, {@code store} and {@code registry}.
 */
@NullMarked
package dev.cordon.osgi;

import org.jspecify.annotations.NullMarked;
