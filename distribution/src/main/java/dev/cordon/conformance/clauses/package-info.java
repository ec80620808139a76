/**
 * Every requirement of CDD 5.1 to 5.3, in our words and with its check. One that has no number
 * there is named by its strength and its place, as {@code 5.2/SHOULD-2}, or by its format, as
 * {@code 5.1.3/opus}.
 */
@NullMarked
package dev.cordon.conformance.clauses;

import org.jspecify.annotations.NullMarked;
