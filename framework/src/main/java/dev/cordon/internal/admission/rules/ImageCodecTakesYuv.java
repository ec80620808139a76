package dev.cordon.internal.admission.rules;

import dev.cordon.internal.catalog.descriptor.CodecDescription;
import dev.cordon.internal.catalog.registry.Capabilities;
import dev.cordon.media.PixelFormat;

/**
 * 5.1.6/C-1-1 and C-1-3: an image codec has flexible YUV 4:2:0, which is {@code i420} here, and so
 * a planar layout too.
 */
final class ImageCodecTakesYuv implements Rule {
  @Override
  public void check(CodecDescription codec, RuleContext setting, Findings findings) {
    codec
        .types()
        .forEach(
            (type, declared) -> {
              if (type.startsWith("image/")
                  && !new Capabilities(type, codec.encoder(), declared)
                      .pixelFormats()
                      .contains(PixelFormat.I420)) {
                findings.error(
                    "5.1.6/C-1-1",
                    codec.name(),
                    "its pixel-formats for " + type + " lack i420; support that, and list it");
              }
            });
  }
}
