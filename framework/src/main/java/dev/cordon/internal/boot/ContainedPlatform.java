package dev.cordon.internal.boot;

import dev.cordon.Cordon;
import dev.cordon.Settings;
import dev.cordon.media.MediaException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;

/** The platform in an application's container. New settings replace it, and its service. */
final class ContainedPlatform {
  private record Running(
      Map<String, String> configured, Platform platform, ServiceRegistration<Cordon> service) {}

  private final BundleContext context;
  private volatile @Nullable Running running;
  private boolean closed;

  ContainedPlatform(BundleContext context) {
    this.context = context;
  }

  /**
   * Runs with some settings, over those of the framework's properties and the environment.
   *
   * @throws IllegalArgumentException if one is wrong; the platform then runs on as it was
   */
  synchronized void configure(Map<String, String> configured) {
    Running before = running;
    if (closed || (before != null && before.configured.equals(configured))) {
      return;
    }
    Settings settings = settingsWith(configured);
    stop();
    try {
      start(configured, settings);
    } catch (MediaException e) {
      if (before != null) {
        start(before.configured, settingsWith(before.configured));
      }
      throw e;
    }
  }

  private Settings settingsWith(Map<String, String> configured) {
    Settings settings = Settings.fromEnvironment();
    for (String name : Settings.NAMES) {
      String value = context.getProperty("cordon." + name);
      settings = value == null || value.isEmpty() ? settings : settings.with(name, value);
    }
    for (Map.Entry<String, String> entry : configured.entrySet()) {
      settings = settings.with(entry.getKey(), entry.getValue());
    }
    return settings;
  }

  private void start(Map<String, String> configured, Settings settings) {
    Platform platform = Platform.inContainer(settings, context);
    running =
        new Running(
            configured,
            platform,
            context.registerService(
                Cordon.class, platform, FrameworkUtil.asDictionary(configured)));
  }

  Cordon current() {
    Running now = running;
    if (now == null) {
      throw new IllegalStateException("Cordon is stopped, or is taking new settings");
    }
    return now.platform;
  }

  private void stop() {
    Running before = running;
    running = null;
    if (before != null) {
      before.service.unregister();
      before.platform.stop();
    }
  }

  synchronized void close() {
    closed = true;
    stop();
  }
}
