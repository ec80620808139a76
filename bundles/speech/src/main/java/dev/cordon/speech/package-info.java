/**
 * The ADPCMs, and the speech formats of telephones and voice recorders. Uses the {@code libav}
 * bundle.
 */
@NullMarked
package dev.cordon.speech;

import org.jspecify.annotations.NullMarked;
