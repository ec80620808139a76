package dev.cordon.spark.internal.transcode;

import dev.cordon.spark.internal.config.JobConfig;
import dev.cordon.spark.internal.storage.FileSystems;
import java.io.Serializable;
import org.apache.hadoop.fs.Path;

/**
 * What all tasks of a run share.
 *
 * @param drafts a folder of this run's own, on the outputs' file system
 */
record RunContext(JobConfig job, FileSystems storage, Path drafts) implements Serializable {}
