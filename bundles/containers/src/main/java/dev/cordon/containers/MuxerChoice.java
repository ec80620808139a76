package dev.cordon.containers;

import dev.cordon.libav.mapping.OpusClock;
import dev.cordon.libav.mapping.TrackKeys;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Track;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Which of FFmpeg's muxers writes a file, and with which options. */
record MuxerChoice(String name, Map<String, String> options, boolean fragmented) {
  static final int VIDEO_TIME_SCALE = 90_000;

  private static final Set<String> ISO_MUXERS = Set.of("mp4", "mov", "3gp");

  /** Returns nothing for a container that Cordon doesn't write. */
  static Optional<MuxerChoice> of(Contents contents, boolean seekable) {
    String container = contents.format().require(Keys.CONTAINER);
    if (container.equals(ContainerNames.SEGMENTED_TS)) {
      // The delay lets several audio frames share a PES packet. All renditions have one clock.
      String start = contents.format().get(TrackKeys.TRANSPORT_START_US, 0L) + "us";
      return Optional.of(
          new MuxerChoice(
              "mpegts",
              Map.of("max_delay", "700000", "mpegts_copyts", "1", "output_ts_offset", start),
              false));
    }
    return ContainerNames.muxer(container)
        .map(
            muxer ->
                ISO_MUXERS.contains(muxer)
                    ? iso(
                        muxer,
                        contents,
                        !seekable || container.equals(ContainerNames.FRAGMENTED_MP4))
                    : new MuxerChoice(muxer, seekable ? seekableOptions(muxer) : Map.of(), false));
  }

  private static Map<String, String> seekableOptions(String muxer) {
    return switch (muxer) {
      case ContainerNames.ADTS -> Map.of("write_id3v2", "1");
      case "wav" -> Map.of("rf64", "auto");
      default -> Map.of();
    };
  }

  private static MuxerChoice iso(String muxer, Contents contents, boolean fragmented) {
    // A fine movie clock keeps the edit lists that trim an encoder's delay exact.
    int ticksPerSecond =
        contents
            .firstAudio()
            .filter(unused -> contents.firstVideo().isEmpty())
            .map(track -> OpusClock.stored(track.format()).require(Keys.SAMPLE_RATE))
            .orElse(VIDEO_TIME_SCALE);
    Map<String, String> options =
        new HashMap<>(
            fragmented
                ? Map.of(
                    "movflags",
                    "+frag_keyframe+delay_moov+default_base_moof",
                    "frag_duration",
                    "2000000")
                : Map.of("movflags", "+faststart"));
    options.put("movie_timescale", Integer.toString(ticksPerSecond));
    MediaFormat video = contents.firstVideo().map(Track::format).orElse(MediaFormat.EMPTY);
    if (video.has(Keys.DOLBY_VISION_PROFILE)) {
      // FFmpeg writes Dolby's box only when asked to go beyond ISO's standard.
      options.put("strict", "unofficial");
    }
    if (muxer.equals("mp4") && video.type().equals(MediaTypes.VIDEO_H263)) {
      // Only the 3GP muxer knows H.263's sample entry, and the file is the same but for its brand.
      options.put("brand", "isom");
      return new MuxerChoice("3gp", options, fragmented);
    }
    return new MuxerChoice(muxer, options, fragmented);
  }
}
