/**
 * What is installed now, and what each codec can do. It answers from descriptors alone. Uses {@code
 * bundle} and {@code descriptor}.
 */
@NullMarked
package dev.cordon.internal.catalog.registry;

import org.jspecify.annotations.NullMarked;
