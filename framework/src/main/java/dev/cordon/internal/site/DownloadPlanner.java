package dev.cordon.internal.site;

import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.registry.InstalledBundle;
import dev.cordon.internal.catalog.resolve.Resources;
import dev.cordon.internal.catalog.resolve.WorkerResolver;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.PlainText;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.resource.Resource;

/** Has the OSGi resolver work out what must be downloaded for a bundle to run here. */
final class DownloadPlanner {
  private final WorkerResolver resolver;
  private final List<Resource> installed;
  private final List<IndexEntry> offered;

  /** The offers come with the newest first. */
  DownloadPlanner(Installation installation, List<IndexEntry> offered) {
    this.resolver = new WorkerResolver(installation.builtIn());
    this.installed =
        installation.bundles().stream()
            .map(InstalledBundle::content)
            .filter(bundle -> !bundle.builtIn())
            .<Resource>map(Resources::of)
            .toList();
    this.offered = offered;
  }

  /**
   * Returns the libraries that a bundle lacks, and then the bundle.
   *
   * @throws MediaException if it doesn't resolve, or would keep an installed bundle from that
   */
  List<IndexEntry> plan(IndexEntry wanted) {
    Set<Resource> needed =
        resolver.resolve(
            wanted.resource(),
            Stream.concat(installed.stream(), offered.stream().map(IndexEntry::resource))
                .filter(other -> !Resources.nameOf(other).equals(wanted.name()))
                .toList());
    List<IndexEntry> plan =
        Stream.concat(
                offered.stream()
                    .filter(other -> !other.equals(wanted) && needed.contains(other.resource())),
                Stream.of(wanted))
            .toList();
    Map<String, Resource> afterwards = new HashMap<>();
    installed.forEach(bundle -> afterwards.put(Resources.nameOf(bundle), bundle));
    plan.forEach(step -> afterwards.put(step.name(), step.resource()));
    // The store has one version of each bundle active, which must serve all.
    for (Resource bundle : afterwards.values()) {
      if (!resolves(bundle, afterwards.values())
          && (!installed.contains(bundle) || resolves(bundle, installed))) {
        throw MediaException.unsupported(
            "with it, "
                + PlainText.of(Resources.nameOf(bundle))
                + " would lack a version of a library");
      }
    }
    return plan;
  }

  Optional<String> whyUnresolvable(IndexEntry wanted) {
    try {
      plan(wanted);
      return Optional.empty();
    } catch (MediaException e) {
      return Optional.of(e.getMessage());
    }
  }

  private boolean resolves(Resource bundle, Collection<Resource> among) {
    try {
      resolver.resolve(bundle, among);
      return true;
    } catch (MediaException e) {
      return false;
    }
  }
}
