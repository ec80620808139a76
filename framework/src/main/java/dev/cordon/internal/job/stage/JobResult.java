package dev.cordon.internal.job.stage;

import dev.cordon.Transcode;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import java.util.Collection;
import java.util.List;

/** What a job wrote. */
public record JobResult(Contents contents, List<String> warnings) implements Transcode.Result {
  /** Returns the result for a file whose length was not known when it began. */
  public static JobResult lasting(long durationUs, Contents begun, Collection<String> warnings) {
    return new JobResult(
        new Contents(
            begun.format().with(Keys.DURATION_US, durationUs), begun.tracks(), begun.tags()),
        List.copyOf(warnings));
  }
}
