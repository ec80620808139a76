package dev.cordon.sandbox.worker;

import static java.util.Objects.requireNonNull;

import dev.cordon.media.MediaException;
import dev.cordon.sandbox.wire.DeferredBundle;
import dev.cordon.sandbox.wire.Factories;
import dev.cordon.sandbox.wire.OfferedPackages;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.ConverterFactory;
import dev.cordon.spi.ExtractorFactory;
import dev.cordon.spi.NativeLibraries;
import dev.cordon.spi.RunsInWorker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.felix.framework.Felix;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;

/** The worker's Felix, and the services that its bundles offer. */
final class BundleServices {
  /** A bundle that has not been needed yet, what it declares, and what installs it if need be. */
  private record Dormant(
      String name, List<String> services, String firstBytes, Callable<Bundle> bundle) {}

  private final BundleContext context;
  private final Path storage;
  private final Map<String, DeferredBundle> deferred = new LinkedHashMap<>();
  private final Map<String, String> startFailures = new ConcurrentHashMap<>();
  private final List<Dormant> dormant = new ArrayList<>();

  private BundleServices(BundleContext context, Path storage) throws IOException {
    this.context = context;
    this.storage = storage;
    DeferredBundle.readIndex(storage).forEach(bundle -> deferred.put(bundle.name(), bundle));
  }

  /** Starts Felix on a cache that the host has filled, and that nothing here writes to. */
  static BundleServices open(Path storage) {
    String worker =
        RunsInWorker.NAMESPACE + ";" + RunsInWorker.NAMESPACE + "=worker;version:Version=1.0.0";
    Map<String, Object> settings =
        new HashMap<>(
            Map.of(
                Constants.FRAMEWORK_STORAGE,
                storage.toString(),
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                OfferedPackages.IN_WORKER,
                Constants.FRAMEWORK_SYSTEMCAPABILITIES_EXTRA,
                worker,
                "felix.cache.locking",
                "false",
                "felix.uuid.secure",
                "false",
                "felix.resolver.parallelism",
                "1",
                "felix.bootdelegation.implicit",
                "false",
                "felix.service.urlhandlers",
                "false"));
    try {
      settings.put("felix.bundlecache.impl", new ReadOnlyCache(Map.copyOf(settings)));
      Framework felix = new Felix(settings);
      felix.start();
      return new BundleServices(felix.getBundleContext(), storage);
    } catch (Exception e) {
      throw new IllegalStateException("Felix did not start", e);
    }
  }

  /** A bundle that offers nothing but factories waits until one of them is asked for. */
  void startBundles() {
    context.registerService(NativeLibraries.class, new BundleLibraries(), null);
    if (deferred.isEmpty()) {
      // OSGi prefers an exporter that is resolved. One by one, a vendor's wiring would depend on
      // the order of the jars' digests.
      context.getBundle().adapt(FrameworkWiring.class).resolveBundles(null);
    }
    for (Bundle bundle : context.getBundles()) {
      Dictionary<String, String> headers = bundle.getHeaders("");
      Dormant sleeper =
          new Dormant(
              bundle.getSymbolicName(),
              Factories.soleServicesIn(headers.get(Constants.PROVIDE_CAPABILITY)),
              Objects.requireNonNullElse(headers.get(Factories.FIRST_BYTES_HEADER), ""),
              () -> bundle);
      if (sleeper.services.isEmpty()) {
        start(sleeper);
      } else {
        dormant.add(sleeper);
      }
    }
    for (DeferredBundle bundle : deferred.values()) {
      dormant.add(
          new Dormant(
              bundle.name(), bundle.services(), bundle.firstBytes(), () -> install(bundle)));
    }
  }

  /** Felix gives back a bundle that it has installed already. */
  private Bundle install(DeferredBundle bundle) throws BundleException {
    for (String name : bundle.needs()) {
      install(requireNonNull(deferred.get(name)));
    }
    return context.installBundle(bundle.archiveIn(storage).toString());
  }

  private void start(Dormant sleeper) {
    try {
      sleeper.bundle.call().start(Bundle.START_TRANSIENT);
    } catch (Exception e) {
      e.printStackTrace(System.err);
      startFailures.put(sleeper.name, ": " + Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  private synchronized void wake(Predicate<Dormant> wanted) {
    for (Iterator<Dormant> sleepers = dormant.iterator(); sleepers.hasNext(); ) {
      Dormant sleeper = sleepers.next();
      if (wanted.test(sleeper)) {
        sleepers.remove();
        start(sleeper);
      }
    }
  }

  /** Only the bundle that declared a codec is asked for it. */
  CodecFactory codecFactory(String bundle) {
    wake(sleeper -> bundle.equals(sleeper.name));
    return services(
            CodecFactory.class, reference -> bundle.equals(reference.getBundle().getSymbolicName()))
        .findFirst()
        .orElseThrow(
            () ->
                MediaException.unsupported(
                    "the bundle "
                        + bundle
                        + " offers no CodecFactory"
                        + startFailures.getOrDefault(bundle, "")));
  }

  ConverterFactory converterFactory() {
    return services(ConverterFactory.class, unused -> true)
        .findFirst()
        .orElseThrow(
            () -> MediaException.unsupported("no bundle converts frames; start dev.cordon.libav"));
  }

  /**
   * Returns the extractors that may take a file, the highest ranked first. Starting a bundle takes
   * milliseconds, so one stays dormant if its header rules the file out.
   *
   * @param head the file's first bytes, with a character for each
   */
  Stream<ExtractorFactory> extractorFactories(String head) {
    wake(
        sleeper ->
            sleeper.services.contains(ExtractorFactory.class.getName())
                && Pattern.compile(sleeper.firstBytes, Pattern.DOTALL).matcher(head).lookingAt());
    return services(ExtractorFactory.class, unused -> true);
  }

  /** Returns the services of a type, the highest ranked first. */
  <S> Stream<S> all(Class<S> type) {
    wake(sleeper -> sleeper.services.contains(type.getName()));
    return services(type, unused -> true);
  }

  private <S> Stream<S> services(Class<S> type, Predicate<ServiceReference<S>> wanted) {
    try {
      return context.getServiceReferences(type, null).stream()
          .filter(wanted)
          .sorted(Comparator.reverseOrder())
          .flatMap(reference -> Stream.ofNullable(context.getService(reference)));
    } catch (InvalidSyntaxException e) {
      throw new AssertionError("there is no filter", e);
    }
  }
}
