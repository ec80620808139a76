package dev.cordon.internal.job.stage;

import dev.cordon.Transcode;
import dev.cordon.media.Contents;
import java.util.List;

/** What a job wrote. */
public record JobResult(Contents contents, List<String> warnings) implements Transcode.Result {}
