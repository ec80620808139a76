package dev.cordon.itests.rogue;

import dev.cordon.spi.CodecFactory;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/**
 * Registers {@link RogueCodecs}, and notes in a system property that its code has run in this JVM.
 */
public final class RogueActivator implements BundleActivator {
  static {
    System.setProperty("rogue.initialized", "true");
  }

  @Override
  public void start(BundleContext context) {
    System.setProperty("rogue.started", "true");
    context.registerService(CodecFactory.class, new RogueCodecs(context), null);
  }

  @Override
  public void stop(BundleContext context) {}
}
