/**
 * The host's OSGi container. Each codec bundle is present there as a placeholder: a bundle of the
 * same name and version with no code, which starts and stops like any other and carries the proxy
 * services. Uses {@code admission} and {@code catalog}.
 */
@NullMarked
package dev.cordon.internal.osgi;

import org.jspecify.annotations.NullMarked;
