package dev.cordon.internal.catalog.registry;

import dev.cordon.internal.catalog.bundle.CodecBundle;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A bundle as it stands on this machine.
 *
 * @param publisher empty if no trusted one signed it
 * @param devices the nodes that it declares, was granted, and that are there
 * @param absentCodecs why each optional codec that declined its trial did so, by its name
 * @param measuredRates the speeds that were measured here, which replace its descriptor's
 */
public record InstalledBundle(
    CodecBundle content,
    String publisher,
    List<Path> devices,
    Optional<String> whyUnavailable,
    Map<String, String> absentCodecs,
    List<MeasuredRate> measuredRates) {
  /** Returns a bundle that lacks nothing. */
  public static InstalledBundle available(
      CodecBundle content, String publisher, List<Path> devices) {
    return new InstalledBundle(content, publisher, devices, Optional.empty(), Map.of(), List.of());
  }

  /** Returns this bundle as it is to be tried, with some devices. */
  public InstalledBundle onTrial(List<Path> nodes) {
    return available(content, publisher, nodes);
  }

  /** Returns whether a worker that runs another could run this one just as well. */
  public boolean runsLike(InstalledBundle other) {
    return content.digest().equals(other.content.digest())
        && devices.equals(other.devices)
        && whyUnavailable.equals(other.whyUnavailable)
        && absentCodecs.equals(other.absentCodecs);
  }

  /** No vendor's code gets into another's worker by exporting what that one imports. */
  public boolean mayJoin(InstalledBundle other) {
    return content.builtIn()
        || (content.isLibrary() && whyUnavailable.isEmpty() && publisher.equals(other.publisher));
  }
}
