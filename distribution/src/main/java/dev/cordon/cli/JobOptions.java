package dev.cordon.cli;

import dev.cordon.JobLimits;
import dev.cordon.Source;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The options of every command that reads media. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class JobOptions {
  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Give up on a job after this long.")
  private Optional<String> timeout;

  JobLimits limits() {
    return timeout
        .map(Quantities::time)
        .map(JobLimits.DEFAULT::withTimeout)
        .orElse(JobLimits.DEFAULT);
  }

  Source source(String argument) {
    return FileArguments.source(argument);
  }
}
