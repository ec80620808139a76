/**
 * Cordon in Apache Spark. A program names these two classes and calls neither: {@link
 * dev.cordon.spark.CordonSource} is the format {@code cordon}, and {@link
 * dev.cordon.spark.CordonCatalog} holds the SQL functions and procedures.
 */
@NullMarked
package dev.cordon.spark;

import org.jspecify.annotations.NullMarked;
