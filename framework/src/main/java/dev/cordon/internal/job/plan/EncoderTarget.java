package dev.cordon.internal.job.plan;

import dev.cordon.CodecCapabilities;
import dev.cordon.CodecChoice;
import dev.cordon.MediaCodecInfo;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.util.Comparator;
import java.util.stream.Collectors;

/** The format that a track is encoded to, and the encoder for that. */
public record EncoderTarget(String type, CodecChoice choice, CodecCapabilities capabilities) {
  public static EncoderTarget of(
      MediaFormat source,
      TrackRequest request,
      OutputContainer container,
      Installation installation) {
    boolean video = source.isVideo();
    String name = request.codec().orElse(container.formats(video).getFirst());
    String kind = video ? "video" : "audio";
    String type =
        ShortNames.typeOf(name)
            .or(
                () ->
                    installation
                        .named(name)
                        .filter(MediaCodecInfo::isEncoder)
                        .map(codec -> codec.types().getFirst()))
            .filter(found -> found.startsWith(kind + "/"))
            .orElseThrow(
                () ->
                    MediaException.unsupported(
                        "there is no "
                            + kind
                            + " encoder '"
                            + name
                            + "'; use a name from 'cordon codecs', copy, none, or a short name such"
                            + " as "
                            + container.formats(video).getFirst()));
    checkHolds(type, container, installation);
    CodecChoice choice =
        ShortNames.typeOf(name).isPresent() ? CodecChoice.BEST : CodecChoice.named(name);
    return installation
        .ofType(true, type, choice)
        .min(
            Comparator.comparing(
                codec -> video && !VideoRecoding.keepsDepth(source, codec.capabilities(type))))
        .map(codec -> new EncoderTarget(type, choice, codec.capabilities(type)))
        .orElseThrow(
            () -> installation.noCodecFor(true, MediaFormat.EMPTY.with(Keys.MIME, type), choice));
  }

  /** The advice names only what can be encoded here; a container holds more, as copies. */
  public static void checkHolds(String type, OutputContainer container, Installation installation) {
    if (!container.holds(type)) {
      throw MediaException.unsupported(
          container.name()
              + " can't hold "
              + type
              + "; choose another container, or one of the codecs "
              + container.formats(type.startsWith("video/")).stream()
                  .filter(name -> hasEncoder(name, installation))
                  .collect(Collectors.joining(", ")));
    }
  }

  private static boolean hasEncoder(String shortName, Installation installation) {
    return ShortNames.typeOf(shortName).stream()
        .flatMap(type -> installation.ofType(true, type, CodecChoice.BEST))
        .findAny()
        .isPresent();
  }
}
