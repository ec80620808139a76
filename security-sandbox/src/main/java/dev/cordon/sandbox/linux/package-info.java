/** Linux on x86-64, reached through {@code java.lang.foreign}. Uses only the JDK. */
@NullMarked
package dev.cordon.sandbox.linux;

import org.jspecify.annotations.NullMarked;
