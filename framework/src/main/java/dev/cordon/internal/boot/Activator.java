package dev.cordon.internal.boot;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceFactory;
import org.osgi.framework.ServiceRegistration;

/** Runs Cordon in an application's own container, and registers it as a service. */
public final class Activator implements BundleActivator {
  private @Nullable ContainedPlatform platform;

  /** The container calls this. */
  public Activator() {}

  @Override
  public void start(BundleContext context) {
    ContainedPlatform started = new ContainedPlatform(context);
    platform = started;
    // Config Admin is named in strings, since a container may lack it, or gain it later.
    started.configure(
        context.getServiceReference("org.osgi.service.cm.ConfigurationAdmin") == null
            ? Map.of()
            : AdminSettings.read(context));
    context.registerService(
        "org.osgi.service.cm.ManagedService",
        new WhenAsked(started),
        FrameworkUtil.asDictionary(Map.of(Constants.SERVICE_PID, AdminSettings.PID)));
    context.registerService(
        ShellCommands.class,
        new ShellCommands(started::current),
        FrameworkUtil.asDictionary(ShellCommands.properties()));
  }

  @Override
  public void stop(BundleContext context) {
    requireNonNull(platform).close();
  }

  private record WhenAsked(ContainedPlatform platform) implements ServiceFactory<Object> {
    @Override
    public Object getService(Bundle bundle, ServiceRegistration<Object> registration) {
      return new AdminSettings(platform);
    }

    @Override
    public void ungetService(
        Bundle bundle, ServiceRegistration<Object> registration, Object service) {}
  }
}
