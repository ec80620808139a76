/**
 * Puts the framework together, in a Felix of its own or in an application's container. Uses all of
 * it.
 */
@NullMarked
package dev.cordon.platform;

import org.jspecify.annotations.NullMarked;
