/**
 * Reads TIFF. {@link dev.cordon.tiff.Page} describes a page, TwelveMonkeys' reader decodes it, and
 * {@link dev.cordon.tiff.Samples} makes RGBA of the result.
 */
@NullMarked
package dev.cordon.tiff;

import org.jspecify.annotations.NullMarked;
