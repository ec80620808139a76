package dev.cordon.internal.catalog.store;

import dev.cordon.Publisher;
import dev.cordon.TrustStore;
import dev.cordon.media.MediaException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The trusted publishers. No two share a certificate or a name. */
public final class TrustFile implements TrustStore {
  /** Stands for the names that no vendor can have. */
  public static final Publisher CORDON =
      Publisher.named("Cordon").withVendorName("cordon").withBundleName("dev.cordon");

  private final StateFile state;
  private final Runnable onChange;

  public TrustFile(Path folder, Runnable onChange) {
    this.state = new StateFile(folder.resolve("trust.properties"));
    this.onChange = onChange;
  }

  public String stamp() {
    return state.stamp();
  }

  @Override
  public List<Publisher> list() {
    return state.read(TrustFile::fromRow);
  }

  @Override
  public Publisher add(Publisher added) {
    Publisher result =
        state.locked(
            () -> {
              List<Publisher> all = new ArrayList<>(list());
              Optional<Publisher> old =
                  all.stream().filter(other -> other.name().equals(added.name())).findFirst();
              old.ifPresent(all::remove);
              Stream.concat(all.stream(), old.stream())
                  .forEach(other -> checkNotRevoked(added, other));
              Publisher merged = old.map(known -> merged(known, added)).orElse(added);
              if (old.isEmpty() && merged.certificates().isEmpty()) {
                throw MediaException.unsupported(added + ": a new publisher needs a certificate");
              }
              Stream.concat(Stream.of(CORDON), all.stream())
                  .forEach(other -> checkApart(merged, other));
              all.add(merged);
              state.write(all.stream().map(TrustFile::toRow).toList());
              return merged;
            });
    onChange.run();
    return result;
  }

  @Override
  public Publisher revoke(String name, X509Certificate certificate) {
    Publisher known =
        list().stream()
            .filter(publisher -> publisher.name().equals(name))
            .findFirst()
            .orElseThrow(() -> unknown(name));
    if (!known.certificates().contains(certificate)
        && !known.revokedCertificates().contains(certificate)) {
      throw MediaException.unsupported(
          name + ": it has no such certificate; 'cordon trust list' shows those that it has");
    }
    return add(Publisher.named(name).withRevokedCertificate(certificate));
  }

  private static void checkNotRevoked(Publisher added, Publisher other) {
    if (!Collections.disjoint(added.certificates(), other.revokedCertificates())) {
      throw MediaException.unsupported(
          added
              + ": that certificate is revoked; add a new one. To undo a mistake, remove "
              + other
              + " and add it again");
    }
  }

  private static MediaException unknown(String name) {
    return MediaException.unsupported(
        name + ": no such publisher is trusted; 'cordon trust list' shows who is");
  }

  @Override
  public void remove(String name) {
    state.locked(
        () -> {
          List<Publisher> all = new ArrayList<>(list());
          if (!all.removeIf(publisher -> publisher.name().equals(name))) {
            throw unknown(name);
          }
          state.write(all.stream().map(TrustFile::toRow).toList());
          return all;
        });
    onChange.run();
  }

  /** Returns whether a symbolic name is one of a publisher's, or lies below one. */
  public static boolean ownsBundle(Publisher publisher, String name) {
    return publisher.bundleNames().stream()
        .anyMatch(own -> (name + ".").regionMatches(true, 0, own + ".", 0, own.length() + 1));
  }

  private static void checkApart(Publisher added, Publisher other) {
    Stream.of(
            added.certificates().stream()
                .filter(other.certificates()::contains)
                .map(unused -> "that certificate"),
            added.vendorNames().stream()
                .filter(other.vendorNames()::contains)
                .map(name -> "the vendor name " + name),
            added.bundleNames().stream()
                .filter(name -> ownsBundle(other, name))
                .map(name -> "the name " + name),
            other.bundleNames().stream()
                .filter(name -> ownsBundle(added, name))
                .map(name -> "the name " + name))
        .flatMap(clashes -> clashes)
        .findFirst()
        .ifPresent(
            clash -> {
              throw MediaException.unsupported(
                  added
                      + ": "
                      + clash
                      + " belongs to "
                      + other
                      + "; choose another, or remove that publisher first");
            });
  }

  private static Publisher merged(Publisher known, Publisher added) {
    return with(
        known,
        added.certificates(),
        added.revokedCertificates(),
        added.vendorNames(),
        added.bundleNames(),
        added.devices(),
        added.shipsAospCode());
  }

  private static Publisher with(
      Publisher base,
      List<X509Certificate> certificates,
      List<X509Certificate> revoked,
      List<String> vendors,
      List<String> bundles,
      List<String> devices,
      boolean aosp) {
    Publisher publisher = aosp ? base.withAospCode() : base;
    publisher = fold(publisher, certificates, Publisher::withCertificate);
    publisher = fold(publisher, revoked, Publisher::withRevokedCertificate);
    publisher = fold(publisher, vendors, Publisher::withVendorName);
    publisher = fold(publisher, bundles, Publisher::withBundleName);
    return fold(publisher, devices, Publisher::withDevice);
  }

  private static <T> Publisher fold(
      Publisher start, List<T> values, BiFunction<Publisher, T, Publisher> add) {
    return values.stream().reduce(start, add, (unused, last) -> last);
  }

  private static Publisher fromRow(StateFile.Row row) {
    return with(
        Publisher.named(row.get("name")),
        row.words("certificates").stream().map(Certificates::fromBase64).toList(),
        row.words("revoked").stream().map(Certificates::fromBase64).toList(),
        row.words("vendors"),
        row.words("bundles"),
        row.words("devices"),
        Boolean.parseBoolean(row.get("aosp")));
  }

  private static StateFile.Row toRow(Publisher publisher) {
    return StateFile.Row.of(
        "name",
        publisher.name(),
        "certificates",
        publisher.certificates().stream().map(Certificates::toBase64).toList(),
        "revoked",
        publisher.revokedCertificates().stream().map(Certificates::toBase64).toList(),
        "vendors",
        publisher.vendorNames(),
        "bundles",
        publisher.bundleNames(),
        "devices",
        publisher.devices(),
        "aosp",
        publisher.shipsAospCode());
  }
}
