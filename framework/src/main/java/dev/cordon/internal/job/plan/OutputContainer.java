package dev.cordon.internal.job.plan;

import dev.cordon.Destination;
import dev.cordon.internal.catalog.bundle.VendorContainer;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A kind of file that a transcode writes, as its extension suggests.
 *
 * @param name the {@link Keys#CONTAINER}
 * @param video the short names of the formats that it holds, the default first
 */
public record OutputContainer(String name, List<String> video, List<String> audio) {
  public static final String HLS = "hls";

  private static final String MP4_AUDIO = "aac opus flac mp3 alac ac3 eac3 dts";
  private static final String MP4_VIDEO = "h264 hevc av1 vp9 mpeg4 mpeg2 h263 mpeg1 mjpeg";
  private static final String MOV_AUDIO = "aac pcm mp3 alac ac3 eac3 dts adpcm-qt";
  private static final String MOV_VIDEO =
      "h264 hevc mpeg4 mpeg2 h263 mpeg1 mjpeg dv prores dnxhd cineform qtrle png";
  private static final String MATROSKA_VIDEO =
      "vp9 h264 hevc vp8 av1 mpeg4 mpeg2 h263 mpeg1 mjpeg theora dv prores dnxhd cineform ffv1"
          + " huffyuv wmv1 wmv2 wmv3 vc1 msmpeg4v2 msmpeg4v3 spark";
  private static final String MATROSKA_AUDIO =
      "opus aac flac pcm vorbis mp3 mp2 alac ac3 eac3 amr-nb amr-wb dts truehd wavpack tta wma wma1"
          + " wma-pro adpcm-ima adpcm-ms";

  private static final Map<String, OutputContainer> BY_EXTENSION =
      new TreeMap<>(
          Map.ofEntries(
              row("mp4", "mp4", MP4_VIDEO, MP4_AUDIO),
              row("fmp4", "fragmented-mp4", MP4_VIDEO, MP4_AUDIO),
              row("m4v", "mp4", MP4_VIDEO, MP4_AUDIO),
              row("m4a", "m4a", "", MP4_AUDIO),
              row("mov", "mov", MOV_VIDEO, MOV_AUDIO),
              row("3gp", "3gp", "h264 h263 mpeg4", "aac amr-nb amr-wb"),
              row("webm", "webm", "vp9 vp8 av1", "opus vorbis"),
              row("mkv", "matroska", MATROSKA_VIDEO, MATROSKA_AUDIO),
              row("mka", "matroska", "", MATROSKA_AUDIO),
              row("ts", "mpeg-ts", "h264 hevc mpeg2 mpeg4 mpeg1", "aac opus mp3 mp2 ac3 eac3 dts"),
              row("ivf", "ivf", "vp9 vp8 av1", ""),
              row("h263", "h263", "h263", ""),
              row("h264", "h264", "h264", ""),
              row("264", "h264", "h264", ""),
              row("hevc", "hevc", "hevc", ""),
              row("h265", "hevc", "hevc", ""),
              row("m2v", "mpeg2-video", "mpeg2", ""),
              row("cmp", "mpeg4-video", "mpeg4", ""),
              row("obu", "av1", "av1", ""),
              row("ogg", "ogg", "", "opus vorbis flac"),
              row("oga", "ogg", "", "opus vorbis flac"),
              row("opus", "ogg", "", "opus"),
              row("flac", "flac", "", "flac"),
              row("wav", "wav", "", "pcm alaw mulaw adpcm-ima adpcm-ms gsm"),
              row("aac", "adts", "", "aac"),
              row("amr", "amr", "", "amr-nb amr-wb"),
              row("awb", "amr", "", "amr-wb"),
              row("mp3", "mp3", "", "mp3")));

  /** These yield to a vendor's container, which could claim them before Cordon wrote them. */
  private static final Map<String, OutputContainer> UNLESS_CLAIMED =
      Map.ofEntries(
          row("ac3", "ac3", "", "ac3"),
          row("eac3", "eac3", "", "eac3"),
          row("dts", "dts", "", "dts"),
          row("m3u8", HLS, "h264", "aac mp3 ac3 eac3"),
          row("srt", "srt", "", ""),
          row("vtt", "webvtt", "", ""),
          row("ass", "ass", "", ""),
          row("ssa", "ass", "", ""));

  private static Map.Entry<String, OutputContainer> row(
      String extension, String name, String video, String audio) {
    return Map.entry(extension, new OutputContainer(name, words(video), words(audio)));
  }

  private static List<String> words(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
  }

  /** Finds the container for a file's name, or for a bare extension. */
  public static OutputContainer suggestedBy(String fileName, Collection<VendorContainer> vendors) {
    Map<String, OutputContainer> known = new TreeMap<>(BY_EXTENSION);
    vendors.stream()
        .filter(vendor -> !vendor.extension().isEmpty())
        .forEach(
            vendor ->
                known.putIfAbsent(
                    vendor.extension(),
                    new OutputContainer(
                        vendor.name(), ofKind("video/", vendor), ofKind("audio/", vendor))));
    UNLESS_CLAIMED.forEach(known::putIfAbsent);
    OutputContainer container = known.get(extensionOf(fileName));
    if (container == null) {
      throw MediaException.unsupported(
          "can't tell which container to write; end the name in, or ask for, one of "
              + String.join(", ", known.keySet())
              + ", "
              + ImageOutput.EXTENSIONS);
    }
    return container;
  }

  private static List<String> ofKind(String kind, VendorContainer vendor) {
    return vendor.types().stream().filter(type -> type.startsWith(kind)).toList();
  }

  static String extensionOf(String fileName) {
    return fileName.substring(fileName.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  /** Returns whether it holds a type of video or audio. */
  public boolean holds(String type) {
    return formats(type.startsWith("video/")).stream()
        .anyMatch(format -> ShortNames.typeOf(format).orElseThrow().equals(type));
  }

  /** Returns whether a type is the one that audio is encoded to by default. */
  public boolean isUsualAudio(String type) {
    return audio.stream().findFirst().flatMap(ShortNames::typeOf).filter(type::equals).isPresent();
  }

  public boolean holdsCover(MediaFormat track) {
    return track.has(Keys.COVER_ART)
        && track.has(Keys.WIDTH)
        && Set.of("image/jpeg", "image/png").contains(track.type());
  }

  public int maxCovers(Destination destination) {
    return switch (name) {
      case "mp4", "m4a" -> destination.path().isPresent() ? Integer.MAX_VALUE : 0;
      case "mp3", "flac", "matroska" -> Integer.MAX_VALUE;
      case "ogg" -> 1;
      default -> 0;
    };
  }

  public List<String> formats(boolean ofVideo) {
    return ofVideo ? video : audio;
  }
}
