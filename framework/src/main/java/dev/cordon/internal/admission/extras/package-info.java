/** The optional bundles that come with Cordon: what each may do, and where its jar is. */
@NullMarked
package dev.cordon.internal.admission.extras;

import org.jspecify.annotations.NullMarked;
