/**
 * What every vendor bundle passes: its signature, the {@code rules}, and a {@code trial}. Start at
 * {@link dev.cordon.gate.Gate}. Uses those two, {@code store}, {@code registry} and {@code bundle}.
 */
@NullMarked
package dev.cordon.gate;

import org.jspecify.annotations.NullMarked;
