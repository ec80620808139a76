package dev.cordon.internal.admission.rules;

import dev.cordon.internal.catalog.descriptor.CodecDescription;

/** 5.1.10/C-1-1: the characterization is correct, so it can't contradict itself or its bundle. */
final class ClaimsAgree implements Rule {
  private static final String CLAUSE = "5.1.10/C-1-1";

  @Override
  public void check(CodecDescription codec, RuleContext setting, Findings findings) {
    boolean hardware = codec.claims(CodecDescription.HARDWARE_ACCELERATED);
    if (hardware && codec.claims(CodecDescription.SOFTWARE_ONLY)) {
      findings.error(
          CLAUSE,
          codec.name(),
          "it claims to be both hardware-accelerated and software-only; remove one of those"
              + " attributes");
    } else if (hardware && !setting.android() && !setting.reachesDevices()) {
      findings.error(
          CLAUSE,
          codec.name(),
          "it claims to be hardware-accelerated, but its bundle declares no device; add a"
              + " Cordon-Devices header, or remove the attribute");
    }
    if (codec.types().isEmpty()) {
      findings.error(
          CLAUSE, codec.name(), "it has no media type; give it a type attribute or a <Type>");
    }
  }
}
