/**
 * Linux on x86-64 and arm64, reached through {@code java.lang.foreign}. Start at {@link
 * dev.cordon.sandbox.os.linux.Linux}, and for confinement at {@code ConfinedSpawn}. No other
 * package names it: it is found as a service.
 */
@NullMarked
package dev.cordon.sandbox.os.linux;

import org.jspecify.annotations.NullMarked;
