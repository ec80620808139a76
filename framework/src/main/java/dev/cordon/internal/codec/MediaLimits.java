package dev.cordon.internal.codec;

import dev.cordon.Limit;
import dev.cordon.Settings;
import dev.cordon.internal.telemetry.Telemetry;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;

/** Holds what files claim, and what workers send, against the settings' limits. */
public record MediaLimits(Settings settings, Telemetry telemetry) {
  /** For the clips that Cordon makes itself. */
  public static MediaLimits usual() {
    return new MediaLimits(Settings.DEFAULT, new Telemetry());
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
    if (sizeBytes > (long) settings.get(limit) << 20) {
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
            + "; if that is as it should be, raise the setting "
            + limit.settingName()
            + " (CORDON_"
            + limit.name()
            + ")";
    telemetry.limitExceeded(limit, message);
    return new MediaException(MediaException.Kind.LIMIT, message);
  }
}
