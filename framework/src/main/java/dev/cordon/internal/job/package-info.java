/**
 * Gathers the options of a transcode or a thumbnail, and starts the job. Uses {@code session}. Its
 * subpackages do the work, and each may use only those after it: {@code track}, {@code hls}, {@code
 * image}, {@code write}, {@code read}, {@code stage} and {@code plan}.
 */
@NullMarked
package dev.cordon.internal.job;

import org.jspecify.annotations.NullMarked;
