package dev.cordon.internal.admission.rules;

import dev.cordon.internal.catalog.bundle.BundleHeaders;
import dev.cordon.sandbox.os.OperatingSystem;
import java.nio.file.Path;
import java.util.List;

/** A bundle says which {@code ioctl}s it sends to a device for which Cordon has no list. */
public final class IoctlsAreStated {
  private static final String RULE = "cordon/devices";

  private IoctlsAreStated() {}

  /** Checks the header itself, and then the devices that the bundle would get here. */
  public static void check(BundleHeaders headers, List<Path> devices, Findings findings) {
    OperatingSystem system = OperatingSystem.current();
    List<String> stated = headers.deviceIoctls();
    system
        .faultInIoctls(stated)
        .ifPresent(
            fault -> findings.error(RULE, "", "in its header Cordon-Device-Ioctls, " + fault));
    if (stated.isEmpty()) {
      devices.stream()
          .filter(device -> !system.knowsIoctlsOf(device))
          .findFirst()
          .ifPresent(
              device ->
                  findings.warning(
                      RULE,
                      "",
                      "Cordon has no list of ioctls for "
                          + device
                          + ", so the bundle may send its devices almost any; list those that it"
                          + " needs in the header Cordon-Device-Ioctls"));
    }
  }
}
