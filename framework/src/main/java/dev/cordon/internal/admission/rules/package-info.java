/**
 * The rules that a description must keep, one class each. Start at {@link
 * dev.cordon.internal.admission.rules.Rules}. They run no code of a bundle. Uses {@code
 * descriptor}, {@code registry} and {@code store}.
 */
@NullMarked
package dev.cordon.internal.admission.rules;

import org.jspecify.annotations.NullMarked;
