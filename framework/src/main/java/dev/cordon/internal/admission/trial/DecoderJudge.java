package dev.cordon.internal.admission.trial;

import dev.cordon.media.PixelFormat;
import java.util.Optional;

/** Says whether a decoder's output is right: to the bit where its format says so. */
record DecoderJudge(ReferenceCodecs reference) {
  /** At this quality, no fault could be seen or heard. */
  private static final double FLAWLESS_DB = 45;

  /** Right decoders of a lossy format differ in rounding, noise and how they enlarge chroma. */
  private static final double TOLERANCE_DB = 3;

  /** Whatever the built-in decoder does, the output must be like the signal. */
  private static final double MIN_YUV_DB = 30;

  private static final double MIN_RGB_DB = 22;
  private static final double MIN_SOUND_DB = 10;

  /** Says that the built-in codecs got a clip of their own wrong, so that it proves nothing. */
  boolean isUnusable(Clip made) {
    return reference.decode(made).filter(right -> right.qualityDb() >= leastDb(right)).isEmpty();
  }

  Optional<String> faultIn(Decoded given, Clip clip) {
    Optional<String> gross = given.faultBelow(leastDb(given));
    if (gross.isPresent()) {
      return gross;
    }
    Optional<Checksum> exact = exactAnswer(clip, given.checksum().layout());
    if (exact.isPresent()) {
      return Optional.of("its samples are not the very ones that the format defines")
          .filter(unused -> !exact.get().equals(given.checksum()));
    }
    return given.qualityDb() >= FLAWLESS_DB
        ? Optional.empty()
        : reference
            .decode(clip)
            .filter(right -> right.checksum().layout().equals(given.checksum().layout()))
            .flatMap(
                right -> given.faultBelow(Math.min(FLAWLESS_DB, right.qualityDb()) - TOLERANCE_DB));
  }

  /** A conversion to another layout has no one right answer. */
  private Optional<Checksum> exactAnswer(Clip clip, String layout) {
    return clip.checksum()
        .or(
            () ->
                ExactFormats.exactLayoutOf(clip.format())
                    .map(PixelFormat::label)
                    .filter(layout::equals)
                    .flatMap(unused -> reference.decode(clip))
                    .map(Decoded::checksum))
        .filter(checksum -> checksum.layout().equals(layout));
  }

  private static double leastDb(Decoded decoded) {
    String layout = decoded.checksum().layout();
    if (layout.equals(Checksum.PCM)) {
      return MIN_SOUND_DB;
    }
    return layout.startsWith("i4") ? MIN_YUV_DB : MIN_RGB_DB;
  }
}
