package dev.cordon.spark.internal.config;

import dev.cordon.JobLimits;
import dev.cordon.Limit;
import dev.cordon.Profile;
import dev.cordon.Settings;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What every job of a query shares: its executor's settings, its limits, and what a bad file gives.
 *
 * @param usualCpuSeconds the limit of one job's processor time, unless the user sets that
 */
public record JobConfig(PlatformConfig platform, Options options, int usualCpuSeconds)
    implements Serializable {
  /** For a task's share of one file. */
  public static final int READ_CPU_SECONDS = 1800;

  /** An encode that can't be cut into segments may be a whole film. */
  public static final int TRANSCODE_CPU_SECONDS = 8 * 3600;

  private static final String PROFILE = "profile";

  /** The options that every query takes. */
  public static final List<String> NAMES =
      Stream.concat(Stream.of("mode", "timeout"), Settings.NAMES.stream()).toList();

  /** Checks the options, so that a wrong one fails the query before any task starts. */
  public JobConfig {
    var unused = List.of(modeOf(options), limitsIn(options));
  }

  public Mode mode() {
    return modeOf(options);
  }

  private static Mode modeOf(Options options) {
    return options.choice("mode", Mode.class).orElse(Mode.PERMISSIVE);
  }

  /** Returns a job's limits, on a platform with some settings. */
  public JobLimits limits(Settings settings) {
    JobLimits limits = limitsIn(options);
    Settings ofJob = limits.applyTo(settings);
    // A service ends a job by its deadline. Nobody watches a task, so it needs bounds of its own.
    Map<Limit, Integer> bounds =
        Map.of(
            Limit.JOB_CPU_SECONDS,
            usualCpuSeconds,
            Limit.MAX_DURATION_SECONDS,
            24 * 3600,
            Limit.SOURCE_STALL_SECONDS,
            120);
    for (Map.Entry<Limit, Integer> bound : bounds.entrySet()) {
      Limit limit = bound.getKey();
      if (limits.get(limit).isEmpty() && !platform.sets(limit.settingName())) {
        limits = limits.with(limit, Math.min(bound.getValue(), ofJob.get(limit)));
      }
    }
    return limits;
  }

  private static JobLimits limitsIn(Options options) {
    JobLimits limits =
        options
            .choice(PROFILE, Profile.class)
            .map(JobLimits.DEFAULT::withProfile)
            .orElse(JobLimits.DEFAULT);
    limits =
        options.seconds("timeout", Duration.ofMillis(1)).map(limits::withTimeout).orElse(limits);
    for (String name : Settings.NAMES) {
      Optional<String> value = options.text(name);
      if (value.isPresent() && !name.equals(PROFILE)) {
        limits = limits.with(limitOfOneJob(name, value.get()));
      }
    }
    return limits;
  }

  private static JobLimits limitOfOneJob(String name, String value) {
    Settings checked = Settings.DEFAULT.with(name, value);
    String advice = name + " holds for a whole executor; set " + PlatformConfig.PREFIX + name;
    Limit limit =
        Stream.of(Limit.values())
            .filter(each -> each.settingName().equals(name))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException(advice));
    try {
      return JobLimits.DEFAULT.with(limit, checked.get(limit));
    } catch (IllegalArgumentException ofWholePlatform) {
      throw new IllegalArgumentException(advice, ofWholePlatform);
    }
  }
}
