package dev.cordon.conformance.clauses;

import dev.cordon.conformance.report.Outcome;
import java.util.Map;

/**
 * The requirements whose demand names a class, an API or a process of Android. Their checks run on
 * Cordon's counterpart, so they can fail, but never pass.
 */
final class MirroredClauses {
  private static final String MEDIA_CODEC = "android.media.MediaCodec is Cordon's MediaCodec";
  private static final String KEYS = "the keys of android.media.MediaFormat are Cordon's Keys";
  private static final String INFO = "android.media.MediaCodecInfo is Cordon's MediaCodecInfo";
  private static final String SURFACE = "a Surface is a frame in shared memory";
  private static final String CODEC_2 = "the Codec 2.0 API is Cordon's SPI";
  private static final String CAMERA = "a camera's frames are generated ones, in its layouts";

  private static final Map<String, String> COUNTERPARTS =
      Map.ofEntries(
          Map.entry("5.1.1/C-3-1", MEDIA_CODEC),
          Map.entry("5.1.2/C-2-2", KEYS),
          Map.entry("5.1.2/SR", KEYS),
          Map.entry("5.1.2/C-3-2", KEYS),
          Map.entry("5.1.2/C-6-1", MEDIA_CODEC),
          Map.entry("5.1.6/C-1-1", INFO),
          Map.entry("5.1.6/SR", SURFACE),
          Map.entry("5.1.7/C-1-2", INFO),
          Map.entry("5.1.7/C-1-5", INFO),
          Map.entry("5.1.7/C-4-1", SURFACE),
          Map.entry("5.1.9/C-1-1", CODEC_2),
          Map.entry("5.1.9/C-SR-1", CODEC_2),
          Map.entry("5.1.9/C-3-2", "Android's software codec process is a confined worker"),
          Map.entry("5.1.10/C-1-1", INFO),
          Map.entry("5.1.10/C-1-2", "Android's OMX service is Cordon's OpenMAX IL adapter"),
          Map.entry("5.1.10/C-1-3", CODEC_2),
          Map.entry("5.1.10/C-2-2", INFO),
          Map.entry("5.2/C-4-1", CAMERA),
          Map.entry("5.2/SHOULD-6", CAMERA),
          Map.entry("5.3/C-1-1", MEDIA_CODEC),
          Map.entry("5.3.7/C-4-1", KEYS));

  private MirroredClauses() {}

  /** Returns a requirement that is mirrored where it would pass, if it is one of these. */
  static Requirement marked(Requirement plain) {
    String counterpart = COUNTERPARTS.get(plain.clause());
    if (counterpart == null) {
      return plain;
    }
    return new Requirement(
        plain.clause(),
        plain.demand(),
        plain.concerns(),
        seen -> {
          plain.check().accept(seen);
          if (seen.has(Outcome.PASS)) {
            seen.note(Outcome.MIRRORED, "", "here, " + counterpart);
          }
        });
  }
}
