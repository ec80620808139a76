package dev.cordon.omx;

import dev.cordon.omx.il.OmxCodecs;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.RunsInWorker;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/**
 * The {@code Bundle-Activator} of a bundle whose codecs are the components of the OpenMAX IL 1.1.2
 * core that its {@code Cordon-OMX-Core} header names.
 */
@RunsInWorker
public final class OmxAdapter implements BundleActivator {
  /** The worker's container calls this. */
  public OmxAdapter() {}

  @Override
  public void start(BundleContext vendor) {
    vendor.registerService(CodecFactory.class, new OmxCodecs(vendor), null);
  }

  @Override
  public void stop(BundleContext vendor) {}
}
