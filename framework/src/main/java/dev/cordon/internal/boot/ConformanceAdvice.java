package dev.cordon.internal.boot;

import dev.cordon.Check;
import dev.cordon.MediaCodecInfo;
import dev.cordon.internal.catalog.registry.SystemPackages;
import dev.cordon.media.MediaTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says what to install so that no MUST of the CDD fails for want of a codec. */
final class ConformanceAdvice {
  static final String FDK_DECODER = "c2.cordon.aac-fdk.decoder";

  private ConformanceAdvice() {}

  /**
   * Returns a check that always passes, since Cordon works without these codecs.
   *
   * @param fdkEngine what the worker says of libfdk-aac, if that is there
   */
  static Check of(
      List<? extends MediaCodecInfo> codecs, Optional<String> fdkEngine, SystemPackages packages) {
    List<String> steps = new ArrayList<>();
    if (codecs.stream()
        .noneMatch(
            codec ->
                codec.isEncoder()
                    && codec.isAvailable()
                    && codec.types().contains(MediaTypes.VIDEO_HEVC))) {
      steps.add(
          "for HEVC encoding, run 'cordon extras install x26x' (GPL), or in an application add"
              + " the dependency dev.cordon:cordon-x26x");
    }
    String fullLibrary = packages.advice(List.of("libfdk-aac.so.2"), Optional.empty());
    if (fdkEngine.isEmpty()) {
      steps.add("for xHE-AAC and AAC-ELD, libfdk-aac is needed, so " + fullLibrary);
    } else if (!fdkEngine.get().equals("libfdk-aac (system)")) {
      steps.add(
          "for xHE-AAC and AAC-ELD, the full libfdk-aac is needed in place of "
              + fdkEngine.get()
              + ", so "
              + fullLibrary);
    }
    return new Check(
        "conformance",
        true,
        steps.isEmpty()
            ? "the codecs that the CDD's MUSTs need are installed; 'cordon conformance' tests them"
            : "some of the CDD's MUSTs fail until you add codecs: " + String.join("; ", steps));
  }
}
