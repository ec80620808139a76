package dev.cordon.registry;

import dev.cordon.bundle.CodecBundle;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A bundle as it stands on this machine.
 *
 * @param devices the nodes that it declares, was granted, and that are there
 * @param figures the speeds that were measured here, which replace its descriptor's
 */
public record InstalledBundle(
    CodecBundle content,
    List<Path> devices,
    Optional<String> whyUnavailable,
    List<Figure> figures) {
  /** Returns a bundle that lacks nothing. */
  public static InstalledBundle available(CodecBundle content, List<Path> devices) {
    return new InstalledBundle(content, devices, Optional.empty(), List.of());
  }

  /** Returns whether a worker that runs another could run this one just as well. */
  public boolean runsLike(InstalledBundle other) {
    return content.digest().equals(other.content.digest())
        && devices.equals(other.devices)
        && whyUnavailable.equals(other.whyUnavailable);
  }
}
