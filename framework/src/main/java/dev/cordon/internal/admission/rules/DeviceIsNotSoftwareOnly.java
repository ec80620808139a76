package dev.cordon.internal.admission.rules;

import dev.cordon.internal.catalog.descriptor.CodecDescription;

/** 5.1.10/C-1-5: a codec whose process can open a driver is not software-only. */
final class DeviceIsNotSoftwareOnly implements Rule {
  @Override
  public void check(CodecDescription codec, RuleContext setting, Findings findings) {
    if (setting.reachesDevices() && codec.claims(CodecDescription.SOFTWARE_ONLY)) {
      findings.error(
          "5.1.10/C-1-5",
          codec.name(),
          "it claims to be software-only, but its bundle declares a device; remove the attribute,"
              + " or move it to a bundle of its own");
    }
  }
}
