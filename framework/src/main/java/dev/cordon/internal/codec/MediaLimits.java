package dev.cordon.internal.codec;

import static java.util.Objects.requireNonNull;

import dev.cordon.JobLimits;
import dev.cordon.Limit;
import dev.cordon.Settings;
import dev.cordon.internal.telemetry.Telemetry;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.sandbox.host.Loan;
import dev.cordon.sandbox.host.MemoryClaim;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Holds what files claim, and what workers send, against a platform's limits or one job's. */
public final class MediaLimits {
  /** An encoder's delay and padding must not fail a file whose header was just within the limit. */
  private static final long DURATION_SLACK_US = 500_000;

  private final Settings settings;
  private final Telemetry telemetry;
  private final JobLimits own;
  private final Deadline deadline;
  private final long maxDurationUs;

  /**
   * Each packet and each write is held against these, and a setting is parsed whenever it is read.
   */
  private final Map<Limit, Integer> mibByLimit = new EnumMap<>(Limit.class);

  public MediaLimits(Settings settings, Telemetry telemetry) {
    this(settings, telemetry, JobLimits.DEFAULT);
  }

  private MediaLimits(Settings settings, Telemetry telemetry, JobLimits own) {
    this.settings = settings;
    this.telemetry = telemetry;
    this.own = own;
    this.deadline = Deadline.after(own.timeout());
    int seconds = settings.get(Limit.MAX_DURATION_SECONDS);
    this.maxDurationUs = seconds == Integer.MAX_VALUE ? Long.MAX_VALUE : seconds * 1_000_000L;
    for (Limit limit :
        List.of(Limit.MAX_PACKET_MIB, Limit.MAX_METADATA_MIB, Limit.MAX_OUTPUT_MIB)) {
      mibByLimit.put(limit, settings.get(limit));
    }
  }

  /** For the clips that Cordon makes itself. */
  public static MediaLimits usual() {
    return new MediaLimits(Settings.DEFAULT, new Telemetry());
  }

  /** Returns the limits of a job that starts now on this platform. */
  public MediaLimits forJob(JobLimits job) {
    // A worker's connection is built for the platform's.
    for (Limit limit : List.of(Limit.MAX_PACKET_MIB, Limit.MAX_METADATA_MIB)) {
      if (job.get(limit).orElse(0) > settings.get(limit)) {
        throw MediaException.unsupported(
            "a job can't raise "
                + limit.settingName()
                + " above the platform's "
                + settings.get(limit)
                + "; raise it in Settings");
      }
    }
    return new MediaLimits(job.applyTo(settings), telemetry, job);
  }

  public Settings settings() {
    return settings;
  }

  public Telemetry telemetry() {
    return telemetry;
  }

  public Deadline deadline() {
    return deadline;
  }

  /** Returns the terms on which the job borrows its workers. */
  public Loan loan(MemoryClaim claim) {
    return new Loan(
        !settings.reusesWorkers(),
        seconds(Limit.STALL_SECONDS),
        seconds(Limit.SOURCE_STALL_SECONDS),
        seconds(Limit.JOB_CPU_SECONDS),
        claim);
  }

  public Duration seconds(Limit limit) {
    return Duration.ofSeconds(settings.get(limit));
  }

  /** Refuses a length that is known before the work. */
  public void checkDuration(long durationUs) {
    if (durationUs > maxDurationUs) {
      throw refusal(
          Limit.MAX_DURATION_SECONDS,
          "it lasts " + Math.ceilDiv(durationUs, 1_000_000) + " s",
          "s");
    }
  }

  /** Refuses to go on with a stream that has reached a time, or with a job that is overdue. */
  void checkProgress(long reachedUs) {
    deadline.check();
    if (reachedUs > maxDurationUs && reachedUs - maxDurationUs > DURATION_SLACK_US) {
      throw refusal(
          Limit.MAX_DURATION_SECONDS,
          "it runs on to " + Math.ceilDiv(reachedUs, 1_000_000) + " s",
          "s");
    }
  }

  /** Refuses a track whose header is over a limit, and has its decoder refuse whatever else is. */
  public MediaFormat applyTo(MediaFormat track) {
    checkShape(track, track.isImage());
    if (!track.isImage() && !track.isVideo()) {
      return track;
    }
    int most = settings.get(track.isImage() ? Limit.MAX_IMAGE_PIXELS : Limit.MAX_VIDEO_PIXELS);
    return track.with(Keys.MAX_PIXELS, Math.min(most, track.get(Keys.MAX_PIXELS, most)));
  }

  private void checkShape(MediaFormat format, boolean isImage) {
    int width = format.get(Keys.WIDTH, 0);
    int height = format.get(Keys.HEIGHT, 0);
    Limit pixels = isImage ? Limit.MAX_IMAGE_PIXELS : Limit.MAX_VIDEO_PIXELS;
    if ((long) width * height > settings.get(pixels)) {
      throw refusal(pixels, "it is " + width + "x" + height, "pixels");
    }
    int channels = format.get(Keys.CHANNEL_COUNT, 0);
    if (channels > settings.get(Limit.MAX_CHANNELS)) {
      throw refusal(Limit.MAX_CHANNELS, "it has " + channels + " channels", "channels");
    }
  }

  void check(Contents contents) {
    if (contents.tracks().size() > settings.get(Limit.MAX_TRACKS)) {
      throw refusal(Limit.MAX_TRACKS, "it has " + contents.tracks().size() + " tracks", "tracks");
    }
    checkDuration(
        contents
            .format()
            .get(Keys.DURATION_US)
            .orElseGet(
                () ->
                    contents.tracks().stream()
                        .mapToLong(track -> track.format().get(Keys.DURATION_US, 0L))
                        .max()
                        .orElse(0)));
    checkBytes(
        Limit.MAX_METADATA_MIB,
        "its tags and headers take",
        HeapEstimates.of(contents.format().asMap())
            + HeapEstimates.of(contents.tags())
            + contents.tracks().stream()
                .mapToLong(track -> HeapEstimates.of(track.format().asMap()))
                .sum());
  }

  void check(Packet packet) {
    // An extractor's timeline starts at zero.
    checkProgress(packet.timeUs());
    checkBytes(Limit.MAX_PACKET_MIB, "a packet takes", packet.sizeBytes());
    checkBytes(
        Limit.MAX_METADATA_MIB,
        "a packet's metadata takes",
        HeapEstimates.of(packet.extras().asMap()));
  }

  /** Checks the format of the frames that a decoder of {@code track} gives from now on. */
  public void checkDecoded(MediaFormat track, MediaFormat frames) {
    checkShape(frames, track.isImage());
    checkBytes(
        Limit.MAX_METADATA_MIB, "a frame's metadata takes", HeapEstimates.of(frames.asMap()));
  }

  void checkOutput(long sizeBytes) {
    checkBytes(Limit.MAX_OUTPUT_MIB, "it would take", sizeBytes);
  }

  private void checkBytes(Limit limit, String subject, long sizeBytes) {
    if (sizeBytes > (long) requireNonNull(mibByLimit.get(limit)) << 20) {
      throw refusal(limit, subject + " " + sizeBytes + " bytes", "MiB");
    }
  }

  /** Counts a refusal, and returns it to be thrown. */
  public MediaException refusal(Limit limit, String fact, String unit) {
    String message =
        fact
            + ", which is over the limit of "
            + settings.get(limit)
            + " "
            + unit
            + "; if that is as it should be, raise "
            + (own.get(limit).isPresent()
                ? "the job's own " + limit.settingName()
                : "the setting " + limit.settingName() + " (CORDON_" + limit.name() + ")");
    telemetry.limitExceeded(limit, message);
    return new MediaException(MediaException.Kind.LIMIT, message);
  }
}
