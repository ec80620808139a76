/** Reads Android's {@code media_codecs.xml} format. Uses the API's value types. */
@NullMarked
package dev.cordon.internal.catalog.descriptor;

import org.jspecify.annotations.NullMarked;
