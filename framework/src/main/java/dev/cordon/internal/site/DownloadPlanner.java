package dev.cordon.internal.site;

import dev.cordon.internal.catalog.bundle.RequiredJava;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.registry.InstalledBundle;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.PlainText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.resolver.ResolverImpl;
import org.apache.felix.utils.resource.CapabilitySet;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.resource.Capability;
import org.osgi.resource.Requirement;
import org.osgi.resource.Resource;
import org.osgi.resource.Wiring;
import org.osgi.service.resolver.HostedCapability;
import org.osgi.service.resolver.ResolutionException;
import org.osgi.service.resolver.ResolveContext;
import org.osgi.service.resolver.Resolver;

/** Has the OSGi resolver work out what must be downloaded for a bundle to run here. */
final class DownloadPlanner {
  private final Resolver resolver = findResolver();
  private final Resource worker;
  private final List<Resource> installed;
  private final List<IndexEntry> offered;

  /** The offers come with the newest first. */
  DownloadPlanner(Installation installation, List<IndexEntry> offered) {
    this.worker = WorkerResource.of(installation.builtIn());
    this.installed =
        installation.bundles().stream()
            .map(InstalledBundle::content)
            .filter(bundle -> !bundle.builtIn())
            .<Resource>map(Resources::of)
            .toList();
    this.offered = offered;
  }

  /** A container has one as a service, and a plain program has Felix on its class path. */
  private static Resolver findResolver() {
    Bundle own = FrameworkUtil.getBundle(DownloadPlanner.class);
    if (own == null) {
      return OfFelix.create();
    }
    BundleContext context = own.getBundleContext();
    return Optional.ofNullable(context.getServiceReference(Resolver.class))
        .map(context::getService)
        .orElseThrow(
            () ->
                MediaException.unsupported(
                    "this container has no OSGi Resolver service; install"
                        + " org.apache.felix.resolver"));
  }

  /**
   * Returns the libraries that a bundle lacks, and then the bundle.
   *
   * @throws MediaException if it doesn't resolve, or would keep an installed bundle from that
   */
  List<IndexEntry> plan(IndexEntry wanted) {
    Set<Resource> needed =
        resolve(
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
      resolve(bundle, among);
      return true;
    } catch (MediaException e) {
      return false;
    }
  }

  private Set<Resource> resolve(Resource bundle, Collection<Resource> among) {
    List<Resource> providers =
        Stream.concat(Stream.of(worker, bundle), among.stream().filter(Resources::isLibrary))
            .distinct()
            .toList();
    try {
      return resolver.resolve(new Context(bundle, providers)).keySet();
    } catch (ResolutionException e) {
      throw new MediaException(
          MediaException.Kind.UNSUPPORTED,
          PlainText.of(
              e.getUnresolvedRequirements().stream()
                  .findFirst()
                  .map(DownloadPlanner::describeLack)
                  .orElse("its requirements conflict")),
          e);
    }
  }

  private static String describeLack(Requirement lack) {
    String filter =
        lack.getDirectives().getOrDefault(Constants.FILTER_DIRECTIVE, lack.getNamespace());
    return Optional.of(filter)
        .filter(unused -> lack.getNamespace().equals(RequiredJava.NAMESPACE))
        .flatMap(java -> RequiredJava.ofFilter(java).lack(Resources.nameOf(lack.getResource())))
        .orElse("it needs " + filter + ", which neither this Cordon nor a site can provide");
  }

  private static final class Context extends ResolveContext {
    private final Resource bundle;
    private final List<Resource> providers;

    Context(Resource bundle, List<Resource> providers) {
      this.bundle = bundle;
      this.providers = providers;
    }

    @Override
    public Collection<Resource> getMandatoryResources() {
      return List.of(bundle);
    }

    @Override
    public List<Capability> findProviders(Requirement requirement) {
      return providers.stream()
          .flatMap(provider -> provider.getCapabilities(requirement.getNamespace()).stream())
          .filter(capability -> CapabilitySet.matches(capability, requirement))
          .collect(Collectors.toCollection(ArrayList::new));
    }

    @Override
    public int insertHostedCapability(List<Capability> capabilities, HostedCapability hosted) {
      capabilities.add(hosted);
      return capabilities.size() - 1;
    }

    /** Nothing is downloaded for an optional requirement. */
    @Override
    public boolean isEffective(Requirement requirement) {
      return requirement
              .getDirectives()
              .getOrDefault(Constants.EFFECTIVE_DIRECTIVE, Constants.EFFECTIVE_RESOLVE)
              .equals(Constants.EFFECTIVE_RESOLVE)
          && requirement
              .getDirectives()
              .getOrDefault(Constants.RESOLUTION_DIRECTIVE, Constants.RESOLUTION_MANDATORY)
              .equals(Constants.RESOLUTION_MANDATORY);
    }

    @Override
    public Map<Resource, Wiring> getWirings() {
      return Map.of();
    }
  }

  /** A class of its own, which a container never loads. */
  private static final class OfFelix {
    static Resolver create() {
      return new ResolverImpl(new org.apache.felix.resolver.Logger(0), 1);
    }
  }
}
