/**
 * What a bundle implements to offer codecs and containers. It follows the model of Android's Codec
 * 2.0 (components, work items, block pools, typed parameters), and is not binary compatible with
 * it. All of it runs in a confined worker, never in the application's process. Uses only {@code
 * dev.cordon.media}.
 */
@Export
@org.osgi.annotation.versioning.Version("1.1.0")
@NullMarked
package dev.cordon.spi;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
