package dev.cordon.internal.boot;

import dev.cordon.Cordon;
import dev.cordon.Settings;
import dev.cordon.itests.support.Rogue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;

/** A platform in a Felix of the test's own, with the rogue bundle installed. */
public final class RoguePlatform implements AutoCloseable {
  private final Framework felix;
  private final Platform platform;

  public RoguePlatform(Settings settings, Path testClasses, Path folder)
      throws BundleException, IOException {
    Path own = Files.createTempDirectory(folder, "platform");
    felix =
        new FrameworkFactory()
            .newFramework(
                Map.of(
                    Constants.FRAMEWORK_STORAGE,
                    own.resolve("felix").toString(),
                    "felix.service.urlhandlers",
                    "false"));
    felix.start();
    platform = Platform.inContainer(settings.withUnsignedAllowed(true), felix.getBundleContext());
    felix
        .getBundleContext()
        .installBundle(
            Rogue.bundle(testClasses).writeTo(own.resolve("rogue.jar")).toUri().toString())
        .start();
  }

  public Cordon cordon() {
    return platform;
  }

  @Override
  public void close() throws BundleException {
    platform.stop();
    felix.stop();
  }
}
