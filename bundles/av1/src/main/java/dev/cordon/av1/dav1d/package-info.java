/** The binding of dav1d, which the extra bundle of that name carries too. */
@NullMarked
package dev.cordon.av1.dav1d;

import org.jspecify.annotations.NullMarked;
