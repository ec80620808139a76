package dev.cordon.internal.catalog.registry;

import static java.util.Objects.requireNonNull;

import dev.cordon.Settings;
import dev.cordon.internal.catalog.bundle.BundleHeaders;
import dev.cordon.sandbox.host.PlainText;
import dev.cordon.sandbox.host.SystemLibraries;
import dev.cordon.sandbox.os.OperatingSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a bundle needs of this machine, against what is there.
 *
 * @param devices the nodes that it may open
 * @param lack what is missing, and how to mend that
 */
public record SystemRequirements(List<Path> devices, Optional<String> lack) {
  private static final int FILE_TYPE = 0xF000;
  private static final int CHARACTER_DEVICE = 0x2000;

  /** A bundle that declares devices must get at least one of them. */
  public static SystemRequirements of(
      BundleHeaders headers, List<String> granted, Settings settings) {
    List<Path> present =
        headers.devices().stream().flatMap(SystemRequirements::nodes).distinct().toList();
    List<Path> allowed = granted.stream().flatMap(SystemRequirements::nodes).toList();
    List<Path> devices =
        present.stream()
            .filter(
                node -> allowed.contains(node) && Files.isReadable(node) && Files.isWritable(node))
            .toList();
    Optional<String> lack =
        headers.systemLibraries().entrySet().stream()
            .filter(
                library ->
                    alternatives(library.getKey()).stream()
                        .noneMatch(
                            file ->
                                file.matches("[\\w.+-]+")
                                    && SystemLibraries.has(file, settings.libraryPath())))
            .map(library -> absence(library.getKey(), library.getValue()))
            .findFirst();
    if (lack.isEmpty() && devices.isEmpty() && !headers.devices().isEmpty()) {
      String wanted = String.join(" or ", headers.devices());
      lack =
          Optional.of(
              present.isEmpty()
                  ? "the device " + wanted + " is absent; it is used once it appears"
                  : Collections.disjoint(present, allowed)
                      ? "the device "
                          + wanted
                          + " was not granted; grant it with 'cordon trust add PUBLISHER --device"
                          + " PATH'"
                      : "this user may not open the device "
                          + wanted
                          + "; join the group that owns it");
    }
    if (lack.isEmpty() && !devices.isEmpty() && settings.isConfined()) {
      lack = OperatingSystem.current().whyNoDevices();
    }
    return new SystemRequirements(devices, lack.map(PlainText::of));
  }

  private static List<String> alternatives(String library) {
    return List.of(library.split("\\s*\\|\\s*", -1));
  }

  private static String absence(String library, Optional<String> declaredPackage) {
    List<String> files = alternatives(library);
    String advice = SystemPackages.here().advice(files, declaredPackage);
    return "the system library "
        + String.join(" or ", files)
        + " is absent; "
        + advice
        + (advice.contains("library-path")
            ? ""
            : ", or add its folder to the setting library-path");
  }

  /** Returns the character devices that a path names. A disk or a file is never one. */
  private static Stream<Path> nodes(String pattern) {
    try {
      Path path = Path.of(pattern);
      if (!path.isAbsolute() || !pattern.endsWith("*")) {
        return Stream.of(path).filter(Path::isAbsolute).filter(SystemRequirements::isDevice);
      }
      String start = pattern.substring(0, pattern.length() - 1);
      try (Stream<Path> siblings = Files.list(requireNonNull(path.getParent()))) {
        return siblings
            .filter(node -> node.toString().startsWith(start) && isDevice(node))
            .sorted()
            .toList()
            .stream();
      }
    } catch (IOException | InvalidPathException absent) {
      return Stream.empty();
    }
  }

  private static boolean isDevice(Path node) {
    try {
      return ((int) Files.getAttribute(node, "unix:mode") & FILE_TYPE) == CHARACTER_DEVICE;
    } catch (IOException absent) {
      return false;
    }
  }
}
