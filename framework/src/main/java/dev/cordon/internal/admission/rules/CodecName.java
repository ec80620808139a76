package dev.cordon.internal.admission.rules;

import dev.cordon.internal.catalog.descriptor.CodecDescription;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A codec's name or alias. Its prefixes count in any letter case, so that none can pass for
 * another.
 */
record CodecName(String text) {
  static List<CodecName> allOf(CodecDescription codec) {
    return Stream.concat(Stream.of(codec.name()), codec.aliases().stream())
        .map(CodecName::new)
        .toList();
  }

  /** Returns what lies between the dots, in lower case. */
  List<String> parts() {
    return List.of(text.toLowerCase(Locale.ROOT).split("\\.", -1));
  }

  boolean isOmx() {
    return startsWith("omx.");
  }

  boolean isCodec2() {
    return startsWith("c2.");
  }

  boolean isReserved() {
    return startsWith("omx.google.") || startsWith("c2.android.");
  }

  boolean isSecure() {
    return parts().getLast().equals("secure");
  }

  Optional<String> vendor() {
    return isOmx() || isCodec2() ? Optional.of(parts().get(1)) : Optional.empty();
  }

  /** Returns the part that can make a claim. The vendor's own name makes none. */
  String afterVendor() {
    return vendor().isPresent() ? text.replaceFirst("[^.]*\\.[^.]*\\.?", "") : text;
  }

  private boolean startsWith(String prefix) {
    return text.regionMatches(true, 0, prefix, 0, prefix.length());
  }
}
