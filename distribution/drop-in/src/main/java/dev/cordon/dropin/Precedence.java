package dev.cordon.dropin;

import java.util.ArrayList;
import java.util.List;
import javax.imageio.spi.ImageReaderWriterSpi;
import javax.imageio.spi.ServiceRegistry;

/** Puts a provider of ours before the others. */
final class Precedence {
  static final String VENDOR = "Cordon";
  static final String VERSION = "1";

  private Precedence() {}

  static <T extends ImageReaderWriterSpi> void claim(
      ServiceRegistry registry, Class<T> category, T ours) {
    List<T> all = new ArrayList<>();
    registry.getServiceProviders(category, false).forEachRemaining(all::add);
    all.stream()
        .filter(other -> !VENDOR.equals(other.getVendorName()))
        .forEach(other -> registry.setOrdering(category, ours, other));
  }
}
