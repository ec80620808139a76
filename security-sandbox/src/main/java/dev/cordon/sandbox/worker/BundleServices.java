package dev.cordon.sandbox.worker;

import dev.cordon.media.MediaException;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.ConverterFactory;
import dev.cordon.spi.NativeLibraries;
import dev.cordon.spi.RunsInWorker;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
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
  private final BundleContext context;
  private final Map<String, String> startFailures = new HashMap<>();

  private BundleServices(BundleContext context) {
    this.context = context;
  }

  /** Starts Felix on a cache that the host has filled, and that nothing here writes to. */
  static BundleServices start(Path storage) {
    String worker =
        RunsInWorker.NAMESPACE + ";" + RunsInWorker.NAMESPACE + "=worker;version:Version=1.0.0";
    Framework felix =
        new FrameworkFactory()
            .newFramework(
                Map.of(
                    Constants.FRAMEWORK_STORAGE,
                    storage.toString(),
                    Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                    "dev.cordon.media;dev.cordon.spi;version=1.0.0",
                    Constants.FRAMEWORK_SYSTEMCAPABILITIES_EXTRA,
                    worker,
                    "felix.cache.locking",
                    "false",
                    "felix.uuid.secure",
                    "false",
                    "felix.bootdelegation.implicit",
                    "false",
                    "felix.service.urlhandlers",
                    "false"));
    try {
      felix.start();
    } catch (BundleException e) {
      throw new IllegalStateException("Felix did not start", e);
    }
    BundleServices services = new BundleServices(felix.getBundleContext());
    services.startBundles();
    return services;
  }

  private void startBundles() {
    context.registerService(NativeLibraries.class, new BundleLibraries(), null);
    for (Bundle bundle : context.getBundles()) {
      try {
        bundle.start(Bundle.START_TRANSIENT);
      } catch (BundleException e) {
        e.printStackTrace(System.err);
        startFailures.put(
            bundle.getSymbolicName(), ": " + Objects.requireNonNullElse(e.getCause(), e));
      }
    }
  }

  /** Only the bundle that declared a codec is asked for it. */
  CodecFactory codecFactory(String bundle) {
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
    return services(ConverterFactory.class, _ -> true)
        .findFirst()
        .orElseThrow(
            () -> MediaException.unsupported("no bundle converts frames; start dev.cordon.libav"));
  }

  /** Returns the services of a type, the highest ranked first. */
  <S> List<S> all(Class<S> type) {
    return services(type, _ -> true).toList();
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
