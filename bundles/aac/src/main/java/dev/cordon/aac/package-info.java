/** AAC. Uses the {@code libav} bundle. */
@NullMarked
package dev.cordon.aac;

import org.jspecify.annotations.NullMarked;
