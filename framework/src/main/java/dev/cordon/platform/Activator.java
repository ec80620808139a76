package dev.cordon.platform;

import static java.util.Objects.requireNonNull;

import dev.cordon.Cordon;
import dev.cordon.Settings;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

/** Runs Cordon in an application's own container, and registers it as a service. */
public final class Activator implements BundleActivator {
  private @Nullable Platform platform;
  private @Nullable ServiceRegistration<Cordon> registration;

  /** The container calls this. */
  public Activator() {}

  @Override
  public void start(BundleContext context) {
    Settings settings = Settings.fromEnvironment();
    for (String name : Settings.NAMES) {
      String value = context.getProperty("cordon." + name);
      settings = value == null || value.isEmpty() ? settings : settings.with(name, value);
    }
    platform = Platform.inContainer(settings, context);
    registration = context.registerService(Cordon.class, platform, null);
  }

  @Override
  public void stop(BundleContext context) {
    requireNonNull(registration).unregister();
    requireNonNull(platform).stop();
  }
}
