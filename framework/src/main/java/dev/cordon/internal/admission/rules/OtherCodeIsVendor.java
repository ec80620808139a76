package dev.cordon.internal.admission.rules;

import dev.cordon.internal.catalog.descriptor.CodecDescription;

/** 5.1.10/C-1-6: all that is not Android's code is vendor. */
final class OtherCodeIsVendor implements Rule {
  @Override
  public void check(CodecDescription codec, RuleContext setting, Findings findings) {
    if (!new CodecName(codec.name()).isReserved() && !codec.claims(CodecDescription.VENDOR)) {
      findings.error(
          "5.1.10/C-1-6",
          codec.name(),
          "it is not Android's code, and doesn't say so; add <Attribute name=\"vendor\"/>");
    }
  }
}
