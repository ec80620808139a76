package dev.cordon.internal.catalog.registry;

import dev.cordon.internal.catalog.bundle.CodecBundle;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A bundle as it stands on this machine.
 *
 * @param publisher empty if no trusted one signed it
 * @param devices the nodes that it declares, was granted, and that are there
 * @param libraries the other vendor bundles in its worker, by name
 * @param absentCodecs why each optional codec that declined its trial did so, by its name
 * @param measuredRates the speeds that were measured here, which replace its descriptor's
 */
public record InstalledBundle(
    CodecBundle content,
    String publisher,
    List<Path> devices,
    List<CodecBundle> libraries,
    Optional<String> whyUnavailable,
    Map<String, String> absentCodecs,
    List<MeasuredRate> measuredRates) {
  /** Returns a bundle that lacks nothing. */
  public static InstalledBundle available(
      CodecBundle content, String publisher, List<Path> devices) {
    return new InstalledBundle(
        content, publisher, devices, List.of(), Optional.empty(), Map.of(), List.of());
  }

  /** Returns this bundle as it is to be tried, with some devices. */
  public InstalledBundle onTrial(List<Path> nodes) {
    return available(content, publisher, nodes).with(libraries);
  }

  InstalledBundle with(List<CodecBundle> imported) {
    return new InstalledBundle(
        content, publisher, devices, imported, whyUnavailable, absentCodecs, measuredRates);
  }

  /** The first lack is the one that is told. */
  public InstalledBundle lacking(Optional<String> lack) {
    return whyUnavailable.isPresent() || lack.isEmpty()
        ? this
        : new InstalledBundle(
            content, publisher, devices, libraries, lack, absentCodecs, measuredRates);
  }

  public InstalledBundle tried(Map<String, String> absent, List<MeasuredRate> rates) {
    return new InstalledBundle(
        content, publisher, devices, libraries, whyUnavailable, absent, rates);
  }

  /** Returns the digests of the vendor's jars in its worker, its own first. */
  public List<String> jars() {
    return Stream.concat(Stream.of(content), libraries.stream()).map(CodecBundle::digest).toList();
  }

  /** Returns its libraries' names and versions, for a person. */
  public String describeLibraries() {
    return libraries.isEmpty()
        ? "no library"
        : libraries.stream()
            .map(library -> library.symbolicName() + " " + library.version())
            .collect(Collectors.joining(", "));
  }

  /** Returns whether a worker that runs another could run this one just as well. */
  public boolean runsLike(InstalledBundle other) {
    return content.digest().equals(other.content.digest())
        && devices.equals(other.devices)
        && whyUnavailable.equals(other.whyUnavailable)
        && absentCodecs.equals(other.absentCodecs)
        && ((libraries.isEmpty() && other.libraries.isEmpty()) || jars().equals(other.jars()));
  }
}
