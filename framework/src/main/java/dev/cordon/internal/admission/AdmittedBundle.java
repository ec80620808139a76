package dev.cordon.internal.admission;

import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.store.Admission;
import java.nio.file.Path;
import java.util.List;

/** A vendor bundle as it lies unpacked, with its jar and what the gate established about that. */
public record AdmittedBundle(CodecBundle content, Admission admission, Path jar) {
  String name() {
    return admission.name();
  }

  /** Returns the libraries among some bundles that this one may import from. */
  List<CodecBundle> librariesAmong(List<AdmittedBundle> bundles) {
    // No vendor's code gets into another's worker by exporting what that one imports.
    return bundles.stream()
        .filter(other -> other.admission.publisher().equals(admission.publisher()))
        .map(AdmittedBundle::content)
        .filter(CodecBundle::isLibrary)
        .toList();
  }
}
