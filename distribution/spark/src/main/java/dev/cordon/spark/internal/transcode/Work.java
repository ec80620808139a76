package dev.cordon.spark.internal.transcode;

import java.io.Serializable;

/** One item of a task: a file to plan, a piece to encode, or pieces to join. */
sealed interface Work extends Serializable permits Assignment, Piece, Joiner.Join {}
