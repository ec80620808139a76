/**
 * What users keep: vendor bundles, trusted publishers and the results of trials. Each is one
 * versioned {@link dev.cordon.internal.catalog.store.StateFile}. Uses {@code bundle}, {@code
 * registry} and {@code io}.
 */
@NullMarked
package dev.cordon.internal.catalog.store;

import org.jspecify.annotations.NullMarked;
