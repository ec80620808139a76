/** Works out with the OSGi resolver, and with no worker, whether bundles fit together. */
@NullMarked
package dev.cordon.internal.catalog.resolve;

import org.jspecify.annotations.NullMarked;
