package dev.cordon.internal.job.hls;

import dev.cordon.internal.job.plan.TrackCategory;
import dev.cordon.media.MediaFormat;
import java.util.List;
import java.util.Locale;

/**
 * The segments of one stream of HLS (RFC 8216, 4.3.3).
 *
 * @param tracks what each segment holds, the video first
 */
record MediaPlaylist(String fileName, List<MediaFormat> tracks, List<Segment> segments) {
  /** One file. */
  record Segment(String fileName, long durationUs, long sizeBytes, double framesPerSecond) {}

  /** All but subtitles must state the same (RFC 8216, 6.2.4). */
  static long commonTargetSeconds(List<MediaPlaylist> playlists) {
    return playlists.stream()
        .filter(playlist -> !playlist.isSubtitles())
        .mapToLong(MediaPlaylist::longestSeconds)
        .reduce(1, Math::max);
  }

  private long longestSeconds() {
    return segments.stream()
        .mapToLong(each -> Math.round(each.durationUs / 1e6))
        .reduce(0, Math::max);
  }

  TrackCategory category() {
    return TrackCategory.of(tracks.getFirst());
  }

  boolean isSubtitles() {
    return category() == TrackCategory.SUBTITLES;
  }

  String toText(long targetSeconds) {
    StringBuilder text =
        new StringBuilder("#EXTM3U\n#EXT-X-VERSION:3\n#EXT-X-TARGETDURATION:")
            .append(Math.max(targetSeconds, longestSeconds()))
            .append("\n#EXT-X-MEDIA-SEQUENCE:0\n#EXT-X-PLAYLIST-TYPE:VOD\n");
    for (Segment segment : segments) {
      text.append(String.format(Locale.ROOT, "#EXTINF:%.6f,", segment.durationUs / 1e6))
          .append('\n')
          .append(segment.fileName)
          .append('\n');
    }
    return text.append("#EXT-X-ENDLIST\n").toString();
  }

  long averageBitrate() {
    return bitrate(
        segments.stream().mapToLong(Segment::sizeBytes).sum(),
        segments.stream().mapToLong(Segment::durationUs).sum());
  }

  /** RFC 8216, 4.1: of any run of segments that lasts from 0.5 to 1.5 times the target duration. */
  long peakBitrate(long targetSeconds) {
    long peak = averageBitrate();
    for (int first = 0; first < segments.size(); first++) {
      long sizeBytes = 0;
      long durationUs = 0;
      for (Segment segment : segments.subList(first, segments.size())) {
        sizeBytes += segment.sizeBytes;
        durationUs += segment.durationUs;
        if (durationUs > targetSeconds * 1_500_000) {
          break;
        }
        if (durationUs >= targetSeconds * 500_000) {
          peak = Math.max(peak, bitrate(sizeBytes, durationUs));
        }
      }
    }
    return peak;
  }

  private static long bitrate(long sizeBytes, long durationUs) {
    return (long) Math.ceil(sizeBytes * 8e6 / durationUs);
  }
}
