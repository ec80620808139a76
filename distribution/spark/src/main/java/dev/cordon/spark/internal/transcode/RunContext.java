package dev.cordon.spark.internal.transcode;

import dev.cordon.spark.internal.config.JobConfig;
import dev.cordon.spark.internal.storage.FileSystems;
import java.io.Serializable;
import org.apache.hadoop.fs.Path;

/**
 * What all tasks of a run share.
 *
 * @param drafts a folder of this run's own, on the outputs' file system
 * @param tasksPerFile how many it would take to keep the cluster busy
 */
record RunContext(JobConfig job, FileSystems storage, Path drafts, int tasksPerFile)
    implements Serializable {}
