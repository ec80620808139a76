package dev.cordon.internal.job.plan;

import dev.cordon.media.MediaFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Which subtitles a container holds, and which can be converted. */
public final class SubtitleTypes {
  public static final String ASS = "text/x-ass";
  private static final String SRT = "text/x-subrip";
  private static final String WEBVTT = "text/x-webvtt";
  private static final String MP4_TEXT = "text/x-mov_text";
  private static final Set<String> TEXT = Set.of(SRT, WEBVTT, ASS, MP4_TEXT, "text/x-text");

  private SubtitleTypes() {}

  public static boolean isText(MediaFormat track) {
    return TEXT.contains(track.type());
  }

  public static boolean fitInto(OutputContainer container) {
    return !heldBy(container).isEmpty();
  }

  /** Returns the track's own type if the container holds that, or else the one to convert to. */
  public static Optional<String> toWrite(MediaFormat track, OutputContainer container) {
    List<String> held = heldBy(container);
    return held.contains(track.type())
        ? Optional.of(track.type())
        : held.stream().findFirst().filter(unused -> isText(track));
  }

  private static List<String> heldBy(OutputContainer container) {
    if (ContainerFeatures.hasEditLists(container)) {
      return List.of(MP4_TEXT);
    }
    return switch (container.name()) {
      case "matroska" ->
          List.of(
              SRT,
              ASS,
              WEBVTT,
              "text/x-hdmv_pgs_subtitle",
              "text/x-dvd_subtitle",
              "text/x-dvb_subtitle");
      case "webm", "webvtt", OutputContainer.HLS -> List.of(WEBVTT);
      case "srt" -> List.of(SRT);
      case "ass" -> List.of(ASS);
      default -> List.of();
    };
  }
}
