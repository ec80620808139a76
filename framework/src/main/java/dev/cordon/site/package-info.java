/**
 * Update sites: their indexes, the resolver's choice among them, and downloads. Start at {@link
 * dev.cordon.site.Sites}. Uses {@code gate}, {@code store}, {@code registry} and {@code bundle}.
 */
@NullMarked
package dev.cordon.site;

import org.jspecify.annotations.NullMarked;
