/** Cordon's meters for Micrometer. It uses only the exported API. */
@NullMarked
package dev.cordon.micrometer;

import org.jspecify.annotations.NullMarked;
