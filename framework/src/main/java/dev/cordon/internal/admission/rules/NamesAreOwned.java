package dev.cordon.internal.admission.rules;

import dev.cordon.Publisher;
import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.descriptor.CodecDescription;
import dev.cordon.internal.catalog.store.TrustFile;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A bundle uses only its publisher's names. One without a publisher uses nobody's. */
public final class NamesAreOwned {
  private static final String RULE = "cordon/ownership";

  private NamesAreOwned() {}

  public static void check(
      CodecBundle bundle, Optional<Publisher> signer, List<Publisher> trusted, Findings findings) {
    List<Publisher> all = Stream.concat(Stream.of(TrustFile.CORDON), trusted.stream()).toList();
    String symbolicName = bundle.symbolicName();
    objection(
            publisher -> TrustFile.ownsBundle(publisher, symbolicName),
            signer,
            all,
            "--bundle " + symbolicName)
        .ifPresent(why -> findings.error(RULE, "", "the symbolic name " + symbolicName + why));
    for (CodecDescription codec : bundle.descriptor().codecs()) {
      CodecName.allOf(codec).stream()
          .filter(name -> !name.isReserved())
          .flatMap(name -> name.vendor().stream())
          .filter(vendor -> !vendor.isEmpty())
          .forEach(
              vendor ->
                  objection(
                          publisher -> publisher.vendorNames().contains(vendor),
                          signer,
                          all,
                          "--vendor " + vendor)
                      .ifPresent(
                          why ->
                              findings.error(
                                  RULE, codec.name(), "the vendor name " + vendor + why)));
    }
  }

  private static Optional<String> objection(
      Predicate<Publisher> owns, Optional<Publisher> signer, List<Publisher> all, String option) {
    if (signer.filter(owns).isPresent()) {
      return Optional.empty();
    }
    return all.stream()
        .filter(owns)
        .findFirst()
        .map(owner -> " belongs to " + owner + "; use one of your own")
        .or(
            () ->
                signer.map(
                    publisher ->
                        " is not "
                            + publisher
                            + "'s; use one that is, or grant it with 'cordon trust add "
                            + publisher
                            + " "
                            + option
                            + "'"));
  }
}
