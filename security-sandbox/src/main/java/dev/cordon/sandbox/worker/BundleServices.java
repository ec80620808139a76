package dev.cordon.sandbox.worker;

import dev.cordon.media.MediaException;
import dev.cordon.sandbox.wire.OfferedPackages;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.ConverterFactory;
import dev.cordon.spi.ExtractorFactory;
import dev.cordon.spi.MuxerFactory;
import dev.cordon.spi.NativeLibraries;
import dev.cordon.spi.RunsInWorker;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;

/** The worker's Felix, and the services that its bundles offer. */
final class BundleServices {
  private static final Pattern SERVICES =
      Pattern.compile("osgi\\.service;objectClass:List<String>=\"?([\\w.,]+)");
  private static final String FIRST_BYTES_HEADER = "Cordon-First-Bytes";
  private static final Set<String> FACTORIES =
      Set.of(
          CodecFactory.class.getName(),
          ExtractorFactory.class.getName(),
          MuxerFactory.class.getName());

  private final BundleContext context;
  private final Map<String, String> startFailures = new ConcurrentHashMap<>();

  /** The bundles that have not been needed yet, with the services that each declares. */
  private final Map<Bundle, List<String>> dormant = new LinkedHashMap<>();

  private BundleServices(BundleContext context) {
    this.context = context;
  }

  /** Starts Felix on a cache that the host has filled, and that nothing here writes to. */
  static BundleServices open(Path storage) {
    String worker =
        RunsInWorker.NAMESPACE + ";" + RunsInWorker.NAMESPACE + "=worker;version:Version=1.0.0";
    Framework felix =
        new FrameworkFactory()
            .newFramework(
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
      felix.start();
    } catch (BundleException e) {
      throw new IllegalStateException("Felix did not start", e);
    }
    return new BundleServices(felix.getBundleContext());
  }

  /** A bundle that offers nothing but factories waits until one of them is asked for. */
  void startBundles() {
    context.registerService(NativeLibraries.class, new BundleLibraries(), null);
    for (Bundle bundle : context.getBundles()) {
      List<String> declared =
          SERVICES
              .matcher(
                  Objects.requireNonNullElse(
                      bundle.getHeaders("").get(Constants.PROVIDE_CAPABILITY), ""))
              .results()
              .flatMap(match -> Stream.of(match.group(1).split(",", -1)))
              .toList();
      if (!declared.isEmpty() && FACTORIES.containsAll(declared)) {
        dormant.put(bundle, declared);
      } else {
        start(bundle);
      }
    }
  }

  private void start(Bundle bundle) {
    try {
      bundle.start(Bundle.START_TRANSIENT);
    } catch (BundleException e) {
      e.printStackTrace(System.err);
      startFailures.put(
          bundle.getSymbolicName(), ": " + Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  private synchronized void wake(BiPredicate<Bundle, List<String>> wanted) {
    for (Map.Entry<Bundle, List<String>> entry :
        Map.copyOf(dormant).entrySet().stream().sorted(Map.Entry.comparingByKey()).toList()) {
      if (wanted.test(entry.getKey(), entry.getValue())) {
        dormant.remove(entry.getKey());
        start(entry.getKey());
      }
    }
  }

  /** Only the bundle that declared a codec is asked for it. */
  CodecFactory codecFactory(String bundle) {
    wake((candidate, unused) -> bundle.equals(candidate.getSymbolicName()));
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
        (bundle, declared) -> {
          String firstBytes = bundle.getHeaders("").get(FIRST_BYTES_HEADER);
          return declared.contains(ExtractorFactory.class.getName())
              && (firstBytes == null
                  || Pattern.compile(firstBytes, Pattern.DOTALL).matcher(head).lookingAt());
        });
    return services(ExtractorFactory.class, unused -> true);
  }

  /** Returns the services of a type, the highest ranked first. */
  <S> Stream<S> all(Class<S> type) {
    wake((unused, declared) -> declared.contains(type.getName()));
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
