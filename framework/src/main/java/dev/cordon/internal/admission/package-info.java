/**
 * The gate that every vendor bundle passes: its signature, the {@code rules}, and a {@code trial}.
 * Start at {@link dev.cordon.internal.admission.Gate}. Uses {@code catalog} and {@code session}.
 */
@NullMarked
package dev.cordon.internal.admission;

import org.jspecify.annotations.NullMarked;
