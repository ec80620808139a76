/** The SQL functions on a binary column. */
@NullMarked
package dev.cordon.spark.internal.functions;

import org.jspecify.annotations.NullMarked;
