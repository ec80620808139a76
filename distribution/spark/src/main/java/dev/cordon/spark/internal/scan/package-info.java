/** The data source: planning on the driver from names and sizes alone, and reading in a task. */
@NullMarked
package dev.cordon.spark.internal.scan;

import org.jspecify.annotations.NullMarked;
