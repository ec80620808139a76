/**
 * Update sites: their indexes and signatures, the resolver's choice among them, and downloads.
 * Start at {@link dev.cordon.internal.site.Sites}. Uses {@code admission}, {@code catalog} and
 * {@code http}.
 */
@NullMarked
package dev.cordon.internal.site;

import org.jspecify.annotations.NullMarked;
