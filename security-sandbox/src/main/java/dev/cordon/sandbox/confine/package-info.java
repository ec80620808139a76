/**
 * Starts a process that the kernel confines from its first instruction, and ends it. Start reading
 * at {@link dev.cordon.sandbox.confine.ConfinedSpawn}. Uses {@code linux}.
 */
@NullMarked
package dev.cordon.sandbox.confine;

import org.jspecify.annotations.NullMarked;
