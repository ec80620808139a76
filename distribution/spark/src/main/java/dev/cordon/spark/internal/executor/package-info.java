/** An executor's one Cordon, and what becomes of a job's failure there. */
@NullMarked
package dev.cordon.spark.internal.executor;

import org.jspecify.annotations.NullMarked;
