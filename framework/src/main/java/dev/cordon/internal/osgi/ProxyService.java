package dev.cordon.internal.osgi;

import dev.cordon.CodecProxy;
import dev.cordon.MediaCodecInfo;
import java.util.Map;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;

/** The service of one codec. */
record ProxyService(MediaCodecInfo info) implements CodecProxy {
  /**
   * Registers it in the name of its placeholder, so the container takes it away when that stops.
   */
  ServiceRegistration<CodecProxy> registerFor(Bundle placeholder) {
    Map<String, Object> properties =
        Map.of(
            NAME,
            info.name(),
            TYPES,
            info.types().toArray(String[]::new),
            ENCODER,
            info.isEncoder(),
            VENDOR,
            info.isVendor(),
            SOFTWARE_ONLY,
            info.isSoftwareOnly(),
            HARDWARE_ACCELERATED,
            info.isHardwareAccelerated(),
            // OSGi prefers the higher number.
            Constants.SERVICE_RANKING,
            (info.isHardwareAccelerated() ? Integer.MAX_VALUE : 0) - info.rank());
    return placeholder
        .getBundleContext()
        .registerService(CodecProxy.class, this, FrameworkUtil.asDictionary(properties));
  }
}
