/**
 * Transcoding a data set. {@code DataSetRun} has the three Spark jobs: plan each file, encode whole
 * files and pieces, and join the pieces.
 */
@NullMarked
package dev.cordon.spark.internal.transcode;

import org.jspecify.annotations.NullMarked;
