/**
 * Codec bundles as files: where they come from, how they are unpacked, and the workers that are
 * made of them. None of their code is loaded here. Uses {@code descriptor}, {@code io} and the
 * sandbox.
 */
@NullMarked
package dev.cordon.internal.catalog.bundle;

import org.jspecify.annotations.NullMarked;
