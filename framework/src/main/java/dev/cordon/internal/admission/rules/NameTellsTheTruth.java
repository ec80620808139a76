package dev.cordon.internal.admission.rules;

import dev.cordon.internal.catalog.descriptor.CodecDescription;
import dev.cordon.media.MediaTypes;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** 5.1.10/C-1-8: each part of a name that names a direction or a format agrees with the codec. */
final class NameTellsTheTruth implements Rule {
  private static final String CLAUSE = "5.1.10/C-1-8";
  private static final Set<String> DECODER = Set.of("dec", "decoder");
  private static final Set<String> ENCODER = Set.of("enc", "encoder");

  /** The words for a format, and the types that bear them out. */
  private static final Map<Set<String>, Set<String>> FORMATS =
      Map.ofEntries(
          Map.entry(Set.of("avc", "h264"), Set.of(MediaTypes.VIDEO_AVC)),
          Map.entry(Set.of("hevc", "h265"), Set.of(MediaTypes.VIDEO_HEVC)),
          Map.entry(Set.of("vp8"), Set.of(MediaTypes.VIDEO_VP8)),
          Map.entry(Set.of("vp9"), Set.of(MediaTypes.VIDEO_VP9)),
          Map.entry(Set.of("vpx"), Set.of(MediaTypes.VIDEO_VP8, MediaTypes.VIDEO_VP9)),
          Map.entry(Set.of("av1"), Set.of(MediaTypes.VIDEO_AV1)),
          Map.entry(Set.of("mpeg2"), Set.of(MediaTypes.VIDEO_MPEG2)),
          Map.entry(Set.of("mpeg4"), Set.of(MediaTypes.VIDEO_MPEG4)),
          Map.entry(Set.of("h263"), Set.of(MediaTypes.VIDEO_H263)),
          Map.entry(Set.of("png"), Set.of(MediaTypes.IMAGE_PNG)),
          Map.entry(Set.of("gif"), Set.of(MediaTypes.IMAGE_GIF)),
          Map.entry(Set.of("bmp"), Set.of(MediaTypes.IMAGE_BMP)),
          Map.entry(Set.of("webp"), Set.of(MediaTypes.IMAGE_WEBP)),
          Map.entry(Set.of("aac"), Set.of(MediaTypes.AUDIO_AAC)),
          Map.entry(Set.of("mp3"), Set.of(MediaTypes.AUDIO_MP3)),
          Map.entry(Set.of("opus"), Set.of(MediaTypes.AUDIO_OPUS)),
          Map.entry(Set.of("vorbis"), Set.of(MediaTypes.AUDIO_VORBIS)),
          Map.entry(Set.of("flac"), Set.of(MediaTypes.AUDIO_FLAC)),
          Map.entry(Set.of("amrnb"), Set.of(MediaTypes.AUDIO_AMR_NB)),
          Map.entry(Set.of("amrwb"), Set.of(MediaTypes.AUDIO_AMR_WB)),
          Map.entry(Set.of("alaw"), Set.of(MediaTypes.AUDIO_G711_ALAW)),
          Map.entry(Set.of("mlaw"), Set.of(MediaTypes.AUDIO_G711_MLAW)));

  @Override
  public void check(CodecDescription codec, RuleContext setting, Findings findings) {
    for (CodecName name : CodecName.allOf(codec)) {
      // The vendor's own name claims nothing.
      List<String> words =
          name.parts().stream()
              .skip(name.vendor().isPresent() ? 2 : 0)
              .flatMap(part -> Stream.of(part.split("[_-]", -1)))
              .toList();
      if (!Collections.disjoint(words, codec.encoder() ? DECODER : ENCODER)) {
        findings.error(
            CLAUSE,
            codec.name(),
            "'"
                + name.text()
                + "' names the wrong direction, since it is among the "
                + (codec.encoder() ? "Encoders" : "Decoders")
                + "; rename it, or move it");
      }
      FORMATS.forEach(
          (spellings, types) -> {
            if (!Collections.disjoint(words, spellings)
                && Collections.disjoint(codec.types().keySet(), types)) {
              findings.error(
                  CLAUSE,
                  codec.name(),
                  "'"
                      + name.text()
                      + "' names "
                      + String.join(" or ", new TreeSet<>(types))
                      + ", but its types are "
                      + codec.types().keySet()
                      + "; rename it, or declare that type");
            }
          });
    }
  }
}
