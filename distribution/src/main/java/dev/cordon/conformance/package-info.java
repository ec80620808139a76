/** The compatibility suite behind {@code cordon conformance}. It is no part of the API. */
@NullMarked
package dev.cordon.conformance;

import org.jspecify.annotations.NullMarked;
