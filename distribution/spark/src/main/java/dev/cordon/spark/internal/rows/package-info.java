/** The three kinds of row, and how a part of a file becomes them. Start at {@code RowKind}. */
@NullMarked
package dev.cordon.spark.internal.rows;

import org.jspecify.annotations.NullMarked;
