package dev.cordon.itests.application;

import dev.cordon.Cordon;
import dev.cordon.Source;
import java.nio.file.Path;
import java.util.function.ToIntFunction;
import javax.imageio.ImageIO;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.util.tracker.ServiceTracker;

/** An application's own bundle, which uses Cordon's service and the JDK, and offers a service. */
public final class ApplicationActivator implements BundleActivator {
  public static final String STOPPED_PROPERTY = "application.stopped";

  private ServiceTracker<Cordon, Cordon> cordon;

  @Override
  public void start(BundleContext context) {
    ImageIO.getUseCache();
    cordon = new ServiceTracker<>(context, Cordon.class, null);
    cordon.open();
    ToIntFunction<Path> trackCount =
        file -> cordon.getService().probe(Source.of(file)).tracks().size();
    context.registerService(ToIntFunction.class.getName(), trackCount, null);
  }

  @Override
  public void stop(BundleContext context) {
    cordon.getService().openSandbox().close();
    System.setProperty(STOPPED_PROPERTY, "with " + cordon.getService().codecs().all().size());
    cordon.close();
  }
}
