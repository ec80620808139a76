/**
 * Cordon's API for applications. Start at {@link dev.cordon.Cordon}. Every failure of a job is a
 * {@link dev.cordon.media.MediaException}, and every call that blocks ends at an interrupt.
 */
@Export
@org.osgi.annotation.versioning.Version("1.1.0")
@NullMarked
package dev.cordon;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
