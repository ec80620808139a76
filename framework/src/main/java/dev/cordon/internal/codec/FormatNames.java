package dev.cordon.internal.codec;

import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.media.MediaTypes;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What each name in the setting {@code accepted-formats} stands for. */
final class FormatNames {
  /** As the built-in extractors report them. A container that is not here can't be accepted. */
  private static final List<String> CONTAINERS =
      List.of(
          """
          mp4 matroska ogg mpeg-ts mpeg-ps avi flv ivf \
          wav wave64 aiff caf flac mp3 adts loas amr \
          h264 hevc h263 mpeg4-video mpeg2-video av1 av1-annex-b \
          asf wtv pva mxf dv realmedia y4m vc1 rcv mjpeg multipart-jpeg dnxhd \
          ac3 eac3 dts dts-hd truehd mlp au voc sphere qcp wavpack ape tta \
          tak dsf iff oma musepack twinvq dss act \
          4xm dfa dxa sgi-movie sega-film pmp xmv alp iss pp-bnk bfstm \
          brstm rsd westwood-aud argonaut-asf maxis-xa apm apc kvag redspark ast adx \
          jpeg png gif webp bmp wbmp tiff heif raw \
          midi riff-midi xmf imelody rtttl ota srt webvtt ass\
          """
              .split(" ", -1));

  /** The names that neither a container, a media type nor a decoder has. */
  private static final Map<String, List<String>> ALIASES =
      Map.ofEntries(
          Map.entry("mov", List.of("mp4")),
          Map.entry("m4a", List.of("mp4")),
          Map.entry("3gp", List.of("mp4")),
          Map.entry("webm", List.of("matroska")),
          Map.entry("mkv", List.of("matroska")),
          Map.entry("wma", List.of("asf")),
          Map.entry("wmv", List.of("asf", "video/x-wmv3", "video/x-vc1")),
          Map.entry("wbmp", List.of("image/vnd.wap.wbmp")),
          Map.entry("jpg", List.of("jpeg", MediaTypes.IMAGE_JPEG)),
          Map.entry("heic", List.of("heif", MediaTypes.IMAGE_HEIC)),
          Map.entry("avif", List.of("heif", MediaTypes.IMAGE_AVIF)),
          Map.entry("h264", List.of(MediaTypes.VIDEO_AVC)),
          Map.entry("h265", List.of("hevc", MediaTypes.VIDEO_HEVC)),
          // A transport stream announces layer II as layer III, and one decoder reads both.
          Map.entry("mp2", List.of("mp3", MediaTypes.AUDIO_MP2, MediaTypes.AUDIO_MP3)),
          Map.entry("srt", List.of("text/x-subrip")),
          Map.entry("webvtt", List.of("text/x-webvtt")),
          Map.entry("vtt", List.of("webvtt", "text/x-webvtt")),
          Map.entry("ass", List.of("text/x-ass")),
          Map.entry("mov-text", List.of("text/x-mov_text")),
          Map.entry("alaw", List.of(MediaTypes.AUDIO_G711_ALAW)),
          Map.entry("mulaw", List.of(MediaTypes.AUDIO_G711_MLAW)),
          Map.entry("amr", List.of(MediaTypes.AUDIO_AMR_NB, MediaTypes.AUDIO_AMR_WB)),
          Map.entry("amr-nb", List.of(MediaTypes.AUDIO_AMR_NB)),
          Map.entry("amr-wb", List.of(MediaTypes.AUDIO_AMR_WB)));

  private final Map<String, Set<String>> formatsByName = new TreeMap<>();

  FormatNames(Installation installation) {
    CONTAINERS.forEach(container -> add(container, List.of(container)));
    ALIASES.forEach(this::add);
    installation.bundles().stream()
        .flatMap(bundle -> bundle.content().headers().containers().stream())
        .forEach(container -> add(container.name(), List.of(container.name())));
    for (InstalledCodec codec : installation.codecs()) {
      codec.types().forEach(type -> add(type, List.of(type)));
      // A vendor must not widen what a name means by naming a codec after it.
      if (codec.isBuiltIn() && !codec.isEncoder()) {
        add(codec.name().replaceAll("^c2\\.cordon\\.|\\.decoder$", ""), codec.types());
      }
    }
  }

  private void add(String name, Collection<String> formats) {
    formatsByName
        .computeIfAbsent(name.toLowerCase(Locale.ROOT), unused -> new TreeSet<>())
        .addAll(formats);
  }

  /** Returns the containers and media types of a name, and none of an unknown one. */
  Set<String> formatsOf(String name) {
    return formatsByName.getOrDefault(name.toLowerCase(Locale.ROOT), Set.of());
  }

  /** Returns every name but the media types. */
  List<String> shortNames() {
    return formatsByName.keySet().stream().filter(name -> !name.contains("/")).toList();
  }
}
