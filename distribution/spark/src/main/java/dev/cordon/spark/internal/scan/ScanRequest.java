package dev.cordon.spark.internal.scan;

import dev.cordon.spark.internal.config.JobConfig;
import dev.cordon.spark.internal.rows.RowKind;
import dev.cordon.spark.internal.rows.TimeRange;
import java.io.Serializable;
import org.apache.spark.sql.types.StructType;

/** What a query asks of every file. */
record ScanRequest(
    RowKind kind, JobConfig job, StructType selected, StructType partitionType, TimeRange times)
    implements Serializable {}
