/**
 * Whole jobs, built from a sandbox's parts: the readers and the transcoder. Uses {@code session}.
 */
@NullMarked
package dev.cordon.internal.job;

import org.jspecify.annotations.NullMarked;
