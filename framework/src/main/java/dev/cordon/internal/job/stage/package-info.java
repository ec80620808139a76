/** What links the codecs of a running job, and its result. */
@NullMarked
package dev.cordon.internal.job.stage;

import org.jspecify.annotations.NullMarked;
