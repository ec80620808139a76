package dev.cordon.internal.admission.rules;

import dev.cordon.internal.catalog.descriptor.CodecDescription;
import java.util.regex.Pattern;

/** 5.1.10/C-1-2 and C-1-3: a name has its API's form, and the codec really uses that API. */
final class NameIsWellFormed implements Rule {
  private static final String OMX = "5.1.10/C-1-2";
  private static final String CODEC_2 = "5.1.10/C-1-3";
  private static final Pattern FORM = Pattern.compile("(OMX|c2)(\\.[A-Za-z0-9_-]+){2,16}");

  @Override
  public void check(CodecDescription codec, RuleContext setting, Findings findings) {
    for (CodecName name : CodecName.allOf(codec)) {
      // Android allows other names. Here nobody could own them.
      boolean bound = name.isOmx() || name.isCodec2() || !setting.android();
      if (bound && !FORM.matcher(name.text()).matches()) {
        findings.error(
            name.isOmx() ? OMX : CODEC_2,
            codec.name(),
            "'"
                + name.text()
                + "' is not of the form "
                + (name.isOmx() ? "OMX" : "c2")
                + ".<vendor>.<more>; use parts of letters, digits, _ and -, with none empty");
      }
    }
    if (setting.throughOmx() && !new CodecName(codec.name()).isOmx()) {
      findings.error(
          CODEC_2,
          codec.name(),
          "it is reached through OpenMAX IL; give it its component's name, OMX.<vendor>.<more>");
    }
    if (!setting.android() && !setting.throughOmx() && new CodecName(codec.name()).isOmx()) {
      findings.error(
          OMX,
          codec.name(),
          "it is a component of the SPI, and is not reached through OpenMAX IL; name it"
              + " c2.<vendor>.<more>, and keep this name as an <Alias>");
    }
  }
}
