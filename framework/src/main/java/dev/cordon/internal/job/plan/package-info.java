/** A job's options, and the containers, formats and sizes that follow from them. */
@NullMarked
package dev.cordon.internal.job.plan;

import org.jspecify.annotations.NullMarked;
