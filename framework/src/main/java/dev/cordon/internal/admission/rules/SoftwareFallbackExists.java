package dev.cordon.internal.admission.rules;

import dev.cordon.CodecChoice;
import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.descriptor.CodecDescription;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.registry.InstalledCodec;

/** Mirrors 5.1.9/C-3-1: each format has a built-in software codec to fall back on. */
public final class SoftwareFallbackExists {
  private SoftwareFallbackExists() {}

  public static void check(CodecBundle bundle, Installation installation, Findings findings) {
    for (CodecDescription codec : bundle.descriptor().codecs()) {
      for (String type : codec.types().keySet()) {
        if (installation
            .ofType(codec.encoder(), type, CodecChoice.BEST)
            .noneMatch(InstalledCodec::isBuiltIn)) {
          findings.warning(
              "5.1.9/C-3-1",
              codec.name(),
              "no built-in "
                  + (codec.encoder() ? "encoder" : "decoder")
                  + " for "
                  + type
                  + " stands behind it, so a stream that it fails is lost");
        }
      }
    }
  }
}
