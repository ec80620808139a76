package dev.cordon.rules;

import dev.cordon.CodecChoice;
import dev.cordon.bundle.CodecBundle;
import dev.cordon.descriptor.CodecDescription;
import dev.cordon.registry.Installation;
import dev.cordon.registry.InstalledCodec;

/** Mirrors 5.1.9/C-3-1: each format has a built-in software codec to fall back on. */
public final class SoftwareStandsBehind {
  private SoftwareStandsBehind() {}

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
