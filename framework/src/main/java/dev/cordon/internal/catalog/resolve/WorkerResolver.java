package dev.cordon.internal.catalog.resolve;

import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.bundle.NativeFolders;
import dev.cordon.internal.catalog.bundle.RequiredJava;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.PlainText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.resolver.ResolverImpl;
import org.apache.felix.utils.resource.CapabilitySet;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.namespace.PackageNamespace;
import org.osgi.resource.Capability;
import org.osgi.resource.Requirement;
import org.osgi.resource.Resource;
import org.osgi.resource.Wiring;
import org.osgi.service.resolver.HostedCapability;
import org.osgi.service.resolver.ResolutionException;
import org.osgi.service.resolver.ResolveContext;
import org.osgi.service.resolver.Resolver;

/** Resolves a bundle as its worker would, among some libraries. */
public final class WorkerResolver {
  private static final Pattern PACKAGE_FILTER =
      Pattern.compile(
          "(?:\\(&)?\\(osgi\\.wiring\\.package=([\\w.]+)\\)"
              + "(?:\\(version>=([\\w.-]+)\\))?(?:\\(!\\(version>=([\\w.-]+)\\)\\))?\\)?");

  private final Resolver resolver = findResolver();
  private final Resource worker;

  public WorkerResolver(List<CodecBundle> builtIn) {
    this.worker = WorkerResource.of(builtIn);
  }

  /** A container has one as a service, and a plain program has Felix on its class path. */
  private static Resolver findResolver() {
    Bundle own = FrameworkUtil.getBundle(WorkerResolver.class);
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
   * Returns a bundle and all that it needs.
   *
   * @throws MediaException if a requirement is not met
   */
  public Set<Resource> resolve(Resource bundle, Collection<Resource> among) {
    try {
      return resolver
          .resolve(new Context(bundle, providers(bundle, among), unused -> true))
          .keySet();
    } catch (ResolutionException e) {
      throw new MediaException(
          MediaException.Kind.UNSUPPORTED,
          PlainText.of(
              e.getUnresolvedRequirements().stream()
                  .findFirst()
                  .map(WorkerResolver::describeLack)
                  .orElse("its requirements conflict")),
          e);
    }
  }

  /** Returns a package that a bundle, or one of its libraries, can't import. */
  public Optional<String> missingImport(CodecBundle bundle, List<CodecBundle> libraries) {
    Resource subject = Resources.of(bundle);
    List<Resource> among = libraries.stream().<Resource>map(Resources::of).toList();
    try {
      resolver.resolve(
          new Context(
              subject, providers(subject, among), PackageNamespace.PACKAGE_NAMESPACE::equals));
      return Optional.empty();
    } catch (ResolutionException e) {
      return Optional.of(
          e.getUnresolvedRequirements().stream()
              .findFirst()
              .map(WorkerResolver::inWords)
              .orElse("versions of its packages that don't conflict"));
    }
  }

  private List<Resource> providers(Resource bundle, Collection<Resource> among) {
    return Stream.concat(Stream.of(worker, bundle), among.stream().filter(Resources::isLibrary))
        .distinct()
        .toList();
  }

  private static String describeLack(Requirement lack) {
    return Optional.of(filterOf(lack))
        .filter(unused -> lack.getNamespace().equals(RequiredJava.NAMESPACE))
        .flatMap(java -> RequiredJava.ofFilter(java).lack(Resources.nameOf(lack.getResource())))
        .or(
            () ->
                NativeFolders.lack(
                    Resources.nameOf(lack.getResource()), Resources.platformsIn(filterOf(lack))))
        .orElse("it needs " + inWords(lack) + ", which neither this Cordon nor a site can provide");
  }

  private static String inWords(Requirement requirement) {
    Matcher parts = PACKAGE_FILTER.matcher(filterOf(requirement));
    if (!parts.matches()) {
      return filterOf(requirement);
    }
    return "the package "
        + parts.group(1)
        + (parts.group(2) == null ? "" : " from version " + parts.group(2))
        + (parts.group(3) == null ? "" : " and below " + parts.group(3));
  }

  private static String filterOf(Requirement requirement) {
    return requirement
        .getDirectives()
        .getOrDefault(Constants.FILTER_DIRECTIVE, requirement.getNamespace());
  }

  private static final class Context extends ResolveContext {
    private final Resource bundle;
    private final List<Resource> providers;
    private final Predicate<String> namespaces;

    Context(Resource bundle, List<Resource> providers, Predicate<String> namespaces) {
      this.bundle = bundle;
      this.providers = providers;
      this.namespaces = namespaces;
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

    /** Nothing is downloaded, or refused, for an optional requirement. */
    @Override
    public boolean isEffective(Requirement requirement) {
      return namespaces.test(requirement.getNamespace())
          && requirement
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
