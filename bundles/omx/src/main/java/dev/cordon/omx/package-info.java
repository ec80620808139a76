/**
 * The OpenMAX IL adapter, as a vendor's manifest names it. It has no codec of its own, and does
 * nothing until a bundle does that.
 */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
@NullMarked
package dev.cordon.omx;

import org.jspecify.annotations.NullMarked;
