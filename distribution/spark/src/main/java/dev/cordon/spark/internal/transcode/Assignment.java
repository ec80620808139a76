package dev.cordon.spark.internal.transcode;

import org.apache.hadoop.fs.Path;

/** One input, and where its output goes. */
record Assignment(Path input, Path output) implements Work {}
