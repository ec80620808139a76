/** Files in Hadoop's file systems: listing them as Spark does, and reading them with seeks. */
@NullMarked
package dev.cordon.spark.internal.storage;

import org.jspecify.annotations.NullMarked;
