/**
 * Tries a bundle's codecs in throw-away workers: on clips whose content is known, and against the
 * clock. Start at {@link dev.cordon.internal.admission.trial.Trials}. Uses {@code session}, {@code
 * rules} and {@code store}.
 */
@NullMarked
package dev.cordon.internal.admission.trial;

import org.jspecify.annotations.NullMarked;
