package dev.cordon.internal.admission.rules;

import dev.cordon.internal.catalog.descriptor.CodecDescription;
import java.util.regex.Pattern;

/**
 * 5.1.9/C-2-2 and C-3-3: {@code OMX.google.} and {@code c2.android.} name only Android's own code.
 */
final class ReservedNameIsAndroids implements Rule {
  private static final String BOTH =
      "(aac|amrnb|amrwb|flac|h263|mpeg4|vp8|vp9)\\.(de|en)coder|(g711\\.alaw|g711\\.mlaw|gsm|mp3|mpeg2|raw|vorbis|xaac)\\.decoder";
  private static final Pattern IN_AOSP =
      Pattern.compile(
          "OMX\\.google\\.("
              + BOTH
              + "|h264\\.(de|en)coder|(hevc|opus)\\.decoder)|c2\\.android\\.("
              + BOTH
              + "|(apv|av1|avc|hevc|opus)\\.(de|en)coder|(av1-aom|av1-dav1d|iamf)\\.decoder)");

  @Override
  public void check(CodecDescription codec, RuleContext setting, Findings findings) {
    for (CodecName name : CodecName.allOf(codec)) {
      String clause = name.isOmx() ? "5.1.9/C-2-2" : "5.1.9/C-3-3";
      if (name.isReserved() && !IN_AOSP.matcher(name.text()).matches()) {
        findings.error(
            clause,
            codec.name(),
            "Android has no codec '"
                + name.text()
                + "', and that prefix is for its own; use your vendor name");
      } else if (name.isReserved() && !setting.aospTrusted()) {
        findings.error(
            clause,
            codec.name(),
            "'"
                + name.text()
                + "' is Android's, and the publisher is not trusted for Android's code; use your"
                + " vendor name, or have it trusted with --aosp");
      }
    }
  }
}
