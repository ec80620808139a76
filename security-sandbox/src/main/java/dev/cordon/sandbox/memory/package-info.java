/**
 * The memory that frames lie in. A worker and its host share two files: each writes one of them and
 * maps the other read-only. Uses {@code os}.
 */
@NullMarked
package dev.cordon.sandbox.memory;

import org.jspecify.annotations.NullMarked;
