package dev.cordon;

import java.util.Locale;
import java.util.Map;

/**
 * Limits that suit one use, under one name. A limit that is set by its own name wins over the
 * profile, whichever came first.
 */
public enum Profile {
  /** The default of each limit, for files that you trust. */
  DEFAULT(true, Map.of()),

  /**
   * For strangers' files. It takes four hours of media, a phone's 8K video and its 200-megapixel
   * photo. A job has eight hours of processor time, 16 GiB of output, and a worker that serves no
   * other.
   */
  UPLOADS(
      false,
      Map.of(
          Limit.MAX_DURATION_SECONDS, 4 * 3600,
          Limit.MAX_VIDEO_PIXELS, 8192 * 4320,
          Limit.MAX_IMAGE_PIXELS, 16384 * 12288,
          Limit.JOB_CPU_SECONDS, 8 * 3600,
          Limit.MAX_OUTPUT_MIB, 16 << 10,
          Limit.SOURCE_STALL_SECONDS, 60));

  final boolean reusesWorkers;

  @SuppressWarnings("ImmutableEnumChecker") // Map.of can't be changed.
  private final Map<Limit, Integer> limits;

  Profile(boolean reusesWorkers, Map<Limit, Integer> limits) {
    this.reusesWorkers = reusesWorkers;
    this.limits = limits;
  }

  int get(Limit limit) {
    return limits.getOrDefault(limit, limit.fallback);
  }

  /** Returns its name as a setting's value, such as {@code uploads}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
