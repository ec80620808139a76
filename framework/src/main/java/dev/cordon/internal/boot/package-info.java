/**
 * Puts the framework together. The API finds it through {@link dev.cordon.CordonProvider}, and a
 * container through the {@link dev.cordon.internal.boot.Activator}. Nothing uses it.
 */
@NullMarked
package dev.cordon.internal.boot;

import org.jspecify.annotations.NullMarked;
