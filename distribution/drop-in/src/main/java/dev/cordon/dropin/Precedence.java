package dev.cordon.dropin;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ImageReaderWriterSpi;
import javax.imageio.spi.ServiceRegistry;

/** Puts a provider of ours before the others. */
final class Precedence {
  static final String VENDOR = "Cordon";
  static final String VERSION = "1";

  /** Kept because {@code ImageIO.scanForPlugins} makes new providers of ours. */
  private static final Map<ImageKind, ImageReaderSpi> DISPLACED = new ConcurrentHashMap<>();

  private Precedence() {}

  /**
   * Takes the JDK's reader of a format out of the registry, and returns it. To come second is not
   * enough: after a failure, programs such as Apache POI try the next reader on the same file.
   */
  static Optional<ImageReaderSpi> displaceTheJdks(ServiceRegistry registry, ImageKind kind) {
    for (ImageReaderSpi other : providers(registry, ImageReaderSpi.class)) {
      if (isTheJdks(other) && List.of(other.getFormatNames()).contains(kind.container())) {
        DISPLACED.put(kind, other);
        registry.deregisterServiceProvider(other, ImageReaderSpi.class);
      }
    }
    return Optional.ofNullable(DISPLACED.get(kind));
  }

  static boolean isTheJdks(Object plugin) {
    return plugin.getClass().getModule().equals(ServiceRegistry.class.getModule());
  }

  static <T> List<T> providers(ServiceRegistry registry, Class<T> category) {
    List<T> all = new ArrayList<>();
    registry.getServiceProviders(category, false).forEachRemaining(all::add);
    return all;
  }

  static <T extends ImageReaderWriterSpi> void claim(
      ServiceRegistry registry, Class<T> category, T ours) {
    providers(registry, category).stream()
        .filter(other -> !VENDOR.equals(other.getVendorName()))
        .forEach(other -> registry.setOrdering(category, ours, other));
  }
}
