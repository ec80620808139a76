package dev.cordon.internal.boot;

import dev.cordon.media.MediaException;
import java.io.IOException;
import java.util.Collections;
import java.util.Dictionary;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationException;
import org.osgi.service.cm.ManagedService;

/** Takes settings from Config Admin. No other class refers to it, so it may be absent. */
record AdminSettings(ContainedPlatform platform) implements ManagedService {
  static final String PID = "dev.cordon";

  /** Reads them at once, so that the platform never starts in a home that is not meant. */
  static Map<String, String> read(BundleContext context) {
    ServiceReference<ConfigurationAdmin> reference =
        context.getServiceReference(ConfigurationAdmin.class);
    try {
      Configuration[] found =
          context.getService(reference).listConfigurations("(service.pid=" + PID + ")");
      return settingsIn(found == null ? null : found[0].getProperties());
    } catch (IOException e) {
      throw MediaException.io("the configuration " + PID, e);
    } catch (InvalidSyntaxException e) {
      throw new AssertionError("the filter is constant", e);
    } finally {
      context.ungetService(reference);
    }
  }

  /** The container adds entries of its own, whose names have dots or colons. */
  private static Map<String, String> settingsIn(@Nullable Dictionary<String, ?> properties) {
    Map<String, String> settings = new TreeMap<>();
    if (properties != null) {
      for (String key : Collections.list(properties.keys())) {
        String name = key.toLowerCase(Locale.ROOT).replaceFirst("^cordon\\.", "");
        String value = String.valueOf(properties.get(key)).strip();
        if (name.matches("[\\w-]+") && !value.isEmpty()) {
          settings.put(name, value);
        }
      }
    }
    return settings;
  }

  @Override
  public void updated(@Nullable Dictionary<String, ?> properties) throws ConfigurationException {
    try {
      platform.configure(settingsIn(properties));
    } catch (IllegalArgumentException | MediaException e) {
      throw new ConfigurationException(null, e.getMessage(), e);
    }
  }
}
