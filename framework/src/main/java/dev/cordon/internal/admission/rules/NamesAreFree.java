package dev.cordon.internal.admission.rules;

import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.descriptor.CodecDescription;
import dev.cordon.internal.catalog.registry.Installation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A name or an alias leads to one codec. */
public final class NamesAreFree {
  private NamesAreFree() {}

  public static void check(CodecBundle bundle, Installation installation, Findings findings) {
    Map<List<String>, String> holders = new HashMap<>();
    installation.codecs().stream()
        .filter(codec -> !codec.bundleName().equals(bundle.symbolicName()))
        .forEach(
            codec ->
                CodecName.allOf(codec.description())
                    .forEach(name -> holders.put(name.parts(), codec.bundleName())));
    for (CodecDescription codec : bundle.descriptor().codecs()) {
      for (CodecName name : CodecName.allOf(codec)) {
        String holder = holders.putIfAbsent(name.parts(), "this bundle");
        if (holder != null) {
          findings.error(
              "cordon/name",
              codec.name(),
              "'"
                  + name.text()
                  + "' is taken in "
                  + holder
                  + "; rename one of them, or remove the other");
        }
      }
    }
  }
}
