package dev.cordon;

import java.time.Duration;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * The deadline and the limits of one job, in place of the platform's. Immutable.
 *
 * {@snippet :
 * JobLimits clips =
 *     JobLimits.UPLOADS.with(Limit.MAX_DURATION_SECONDS, 60).withTimeout(Duration.ofMinutes(5));
 * }
 */
public final class JobLimits {
  /** No deadline, and the platform's limits. */
  public static final JobLimits DEFAULT =
      new JobLimits(Optional.empty(), Optional.empty(), Map.of());

  /** No deadline, and {@link Profile#UPLOADS}. */
  public static final JobLimits UPLOADS = DEFAULT.withProfile(Profile.UPLOADS);

  /** The others are fixed when a worker starts, or are about no job. */
  private static final Set<Limit> OF_ONE_JOB =
      EnumSet.of(
          Limit.MAX_DURATION_SECONDS,
          Limit.MAX_IMAGE_PIXELS,
          Limit.MAX_VIDEO_PIXELS,
          Limit.MAX_CHANNELS,
          Limit.MAX_TRACKS,
          Limit.MAX_PACKET_MIB,
          Limit.MAX_METADATA_MIB,
          Limit.MAX_OUTPUT_MIB,
          Limit.STALL_SECONDS,
          Limit.SOURCE_STALL_SECONDS,
          Limit.JOB_CPU_SECONDS,
          Limit.MAX_WAIT_SECONDS);

  private final Optional<Duration> timeout;
  private final Optional<Profile> profile;
  private final Map<Limit, Integer> values;

  private JobLimits(
      Optional<Duration> timeout, Optional<Profile> profile, Map<Limit, Integer> values) {
    this.timeout = timeout;
    this.profile = profile;
    this.values = values;
  }

  /**
   * Ends the job with a failure of kind {@code TIMEOUT} once it has run this long, by the wall
   * clock. A reader or a sandbox runs from when it is opened.
   *
   * @throws IllegalArgumentException if the length is not above zero
   */
  public JobLimits withTimeout(Duration length) {
    if (!length.isPositive()) {
      throw new IllegalArgumentException("a timeout must be longer than zero");
    }
    return new JobLimits(Optional.of(length), profile, values);
  }

  /** Gives the job a profile. A limit that is set by name, here or for the platform, still wins. */
  public JobLimits withProfile(Profile chosen) {
    return new JobLimits(timeout, Optional.of(chosen), values);
  }

  /**
   * Changes one limit. {@link Limit#MAX_PACKET_MIB} and {@link Limit#MAX_METADATA_MIB} can only be
   * lowered; a job that raises one fails as it starts.
   *
   * @throws IllegalArgumentException if the limit doesn't take the value, or holds only for a whole
   *     platform, as those of workers' memory and threads, of jobs at once and of bundles do
   */
  public JobLimits with(Limit limit, int value) {
    if (!OF_ONE_JOB.contains(limit)) {
      throw new IllegalArgumentException(
          limit.settingName() + " holds for a whole platform, not one job; set it in Settings");
    }
    int checked = Settings.DEFAULT.with(limit, value).get(limit);
    return with(new JobLimits(Optional.empty(), Optional.empty(), Map.of(limit, checked)));
  }

  /** Adds what others set, in place of what these set for the same. */
  public JobLimits with(JobLimits others) {
    Map<Limit, Integer> both = new HashMap<>(values);
    both.putAll(others.values);
    return new JobLimits(others.timeout.or(() -> timeout), others.profile.or(() -> profile), both);
  }

  /** Returns how long the job may run. */
  public Optional<Duration> timeout() {
    return timeout;
  }

  /** Returns a limit, if it was set here by name. */
  public OptionalInt get(Limit limit) {
    Integer value = values.get(limit);
    return value == null ? OptionalInt.empty() : OptionalInt.of(value);
  }

  /** Returns the settings that hold for the job on a platform with these. */
  public Settings applyTo(Settings platform) {
    Settings settings = profile.map(platform::withProfile).orElse(platform);
    for (Map.Entry<Limit, Integer> entry : values.entrySet()) {
      settings = settings.with(entry.getKey(), entry.getValue());
    }
    return settings;
  }
}
