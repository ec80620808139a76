/** Temporary files, and output files that appear only when they are whole. Uses the API. */
@NullMarked
package dev.cordon.internal.io;

import org.jspecify.annotations.NullMarked;
