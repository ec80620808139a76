/**
 * The API's sandbox: it opens the extractors, codecs and muxers of one job, and ends them together.
 * Uses {@code codec} and {@code swap}.
 */
@NullMarked
package dev.cordon.internal.session;

import org.jspecify.annotations.NullMarked;
