package dev.cordon.internal.admission.rules;

import dev.cordon.internal.catalog.descriptor.CodecDescription;
import java.util.stream.Stream;

/** 5.1.10/C-1-4: a codec with one of Android's own names is neither vendor nor hardware. */
final class AndroidsCodecIsPlain implements Rule {
  @Override
  public void check(CodecDescription codec, RuleContext setting, Findings findings) {
    for (CodecName name : CodecName.allOf(codec)) {
      Stream.of(CodecDescription.VENDOR, CodecDescription.HARDWARE_ACCELERATED)
          .filter(claim -> name.isReserved() && codec.claims(claim))
          .forEach(
              claim ->
                  findings.error(
                      "5.1.10/C-1-4",
                      codec.name(),
                      "'"
                          + name.text()
                          + "' is one of Android's own names, so it can't be "
                          + claim
                          + "; remove the attribute or the name"));
    }
  }
}
