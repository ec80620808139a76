package dev.cordon.conformance.clauses;

import dev.cordon.MediaCodecInfo;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/** The sets of codecs that requirements speak of. */
final class CodecFilters {
  static final Predicate<MediaCodecInfo> ANY = unused -> true;
  static final Predicate<MediaCodecInfo> ENCODER = MediaCodecInfo::isEncoder;
  static final Predicate<MediaCodecInfo> DECODER = ENCODER.negate();
  static final Predicate<MediaCodecInfo> HARDWARE = MediaCodecInfo::isHardwareAccelerated;
  static final Predicate<MediaCodecInfo> AUDIO = family("audio/");
  static final Predicate<MediaCodecInfo> IMAGE = family("image/");
  static final Predicate<MediaCodecInfo> VIDEO = family("video/");

  private CodecFilters() {}

  static Predicate<MediaCodecInfo> family(String prefix) {
    return codec -> codec.types().stream().anyMatch(type -> type.startsWith(prefix));
  }

  static Predicate<MediaCodecInfo> ofType(String... types) {
    return codec -> !Collections.disjoint(codec.types(), List.of(types));
  }

  static Predicate<MediaCodecInfo> decoderOf(String... types) {
    return DECODER.and(ofType(types));
  }

  static Predicate<MediaCodecInfo> encoderOf(String... types) {
    return ENCODER.and(ofType(types));
  }
}
