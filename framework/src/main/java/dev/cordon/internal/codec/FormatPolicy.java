package dev.cordon.internal.codec;

import dev.cordon.Settings;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.media.MediaException;
import dev.cordon.spi.AcceptedFormats;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Resolves the setting {@code accepted-formats} against the bundles that are installed. */
public final class FormatPolicy {
  private final Optional<List<String>> listed;

  /** Once every name has been known, the removal of a bundle must not fail the others' jobs. */
  private volatile boolean spelledRight;

  public FormatPolicy(Settings settings) {
    listed = settings.acceptedFormats();
  }

  /**
   * Returns what a job that starts now may read.
   *
   * @throws MediaException if a name is misspelt
   */
  public AcceptedFormats among(Installation installation) {
    if (listed.isEmpty()) {
      return AcceptedFormats.ALL;
    }
    FormatNames names = new FormatNames(installation);
    for (String name : listed.get()) {
      if (!spelledRight && names.formatsOf(name).isEmpty()) {
        throw MediaException.unsupported(
            "the setting accepted-formats (CORDON_ACCEPTED_FORMATS) names '"
                + name
                + "', which no installed bundle reads; use a media type from 'cordon codecs', or "
                + String.join(", ", names.shortNames()));
      }
    }
    spelledRight = true;
    return new AcceptedFormats(
        Optional.of(
            listed.get().stream()
                .flatMap(name -> names.formatsOf(name).stream())
                .collect(Collectors.toSet())));
  }
}
