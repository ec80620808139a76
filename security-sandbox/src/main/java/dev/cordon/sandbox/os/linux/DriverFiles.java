package dev.cordon.sandbox.os.linux;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What a GPU's driver reads besides its node. A worker gets these only with such a node. */
final class DriverFiles {
  /**
   * What libdrm reads in a device's folder. Never the folder itself, which has the device's memory
   * and its ROM as files.
   */
  private static final List<String> OF_DEVICE =
      List.of(
          "uevent", "revision", "vendor", "device", "subsystem_vendor", "subsystem_device", "drm");

  /** Mesa's settings, and its names for AMD's chips. */
  private static final List<String> OF_DRM =
      List.of("/etc/libva.conf", "/etc/drirc", "/usr/share/drirc.d", "/usr/share/libdrm");

  /** What NVIDIA's libraries read to find their nodes' numbers and their kernel modules. */
  private static final List<String> OF_NVIDIA =
      List.of(
          "/proc/devices",
          "/proc/driver/nvidia",
          "/proc/driver/nvidia-uvm",
          "/sys/module/nvidia/initstate",
          "/sys/module/nvidia_uvm/initstate",
          "/sys/devices/system/memory/block_size_bytes");

  private DriverFiles() {}

  static List<Path> readable(List<Path> devices) {
    return devices.stream().flatMap(DriverFiles::of).distinct().filter(Files::exists).toList();
  }

  /** Returns the folders whose names it may list, and whose files it may not read by that. */
  static List<Path> listable(List<Path> devices) {
    return devices.stream()
        .filter(DriverFiles::isDrm)
        .map(node -> requireNonNull(node.getParent()))
        .distinct()
        .toList();
  }

  private static Stream<Path> of(Path node) {
    if (!isDrm(node)) {
      return node.toString().startsWith("/dev/nvidia")
          ? OF_NVIDIA.stream().map(Path::of)
          : Stream.empty();
    }
    Path device = Path.of("/sys/class/drm", node.getFileName().toString(), "device");
    return Stream.concat(OF_DEVICE.stream().map(device::resolve), OF_DRM.stream().map(Path::of));
  }

  private static boolean isDrm(Path node) {
    return Path.of("/dev/dri").equals(node.getParent());
  }
}
