package dev.cordon.internal.catalog.registry;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Knows which package of a distribution has a system library. */
public final class SystemPackages {
  /**
   * A package.
   *
   * @param file the library, without its number where the package's name has none either
   * @param systems the releases or distributions that have it, between spaces
   * @param name empty where no package will do
   */
  private record Row(String file, String systems, String name, String remark) {
    Row(String file, String systems, String name) {
      this(file, systems, name, "");
    }

    boolean has(List<String> files) {
      return files.stream().anyMatch(wanted -> (wanted + ".").startsWith(file + "."));
    }
  }

  private static final String NON_FREE = "from non-free";
  private static final String RPM_FUSION = "from RPM Fusion";
  private static final String DRIVER_NUMBER = "with your driver's version for NNN";

  // Debian 12 is bookworm and 13 trixie. Ubuntu 22.04 is jammy, 24.04 noble and 26.04 resolute.
  private static final List<Row> ROWS =
      List.of(
          new Row("libraw_r.so.20", "bookworm jammy", "libraw20"),
          new Row("libraw_r.so.23", "trixie noble resolute", "libraw23t64"),
          new Row("libraw_r.so", "fedora", "LibRaw"),
          new Row("libvpx.so.7", "bookworm jammy", "libvpx7"),
          new Row("libvpx.so.9", "trixie noble", "libvpx9"),
          new Row("libvpx.so.12", "resolute", "libvpx12"),
          new Row("libvpx.so", "fedora", "libvpx"),
          new Row("libdav1d.so.6", "bookworm", "libdav1d6"),
          new Row("libdav1d.so.7", "trixie noble resolute suse", "libdav1d7"),
          new Row("libdav1d.so.7", "jammy", "", "Ubuntu 22.04's dav1d is too old"),
          new Row("libdav1d.so.7", "debian", "'?name(^libdav1d[67]$)'"),
          new Row("libdav1d.so", "fedora", "libdav1d"),
          new Row("libdav1d.so", "arch", "dav1d"),
          new Row("libopenh264.so.6", "jammy", "libopenh264-6"),
          new Row("libopenh264.so.7", "bookworm noble", "libopenh264-7"),
          new Row("libopenh264.so.8", "trixie resolute suse", "libopenh264-8"),
          new Row("libopenh264.so.8", "debian", "'?name(^libopenh264-[678]$)'"),
          new Row("libopenh264.so", "fedora arch", "openh264"),
          new Row("libmp3lame.so.0", "debian suse", "libmp3lame0"),
          new Row("libmp3lame.so.0", "fedora", "lame-libs"),
          new Row("libmp3lame.so.0", "arch", "lame"),
          new Row("libdeflate.so.0", "debian suse", "libdeflate0"),
          new Row("libdeflate.so.0", "fedora arch", "libdeflate"),
          new Row("libfdk-aac.so.2", "bookworm", "libfdk-aac2", NON_FREE),
          new Row("libfdk-aac.so.2", "jammy", "libfdk-aac2", "from multiverse"),
          new Row("libfdk-aac.so.2", "ubuntu", "", "Ubuntu's libfdk-aac2 is stripped"),
          new Row("libfdk-aac.so.2", "debian", "libfdk-aac2t64", NON_FREE),
          new Row(
              "libfdk-aac.so.2",
              "fedora",
              "fdk-aac",
              RPM_FUSION + "; then add /usr/lib64/fdk-aac to the setting library-path"),
          new Row("libomxil-bellagio.so.0", "bookworm", "libomxil-bellagio0-components-mad"),
          new Row("libdrm.so.2", "debian", "libdrm2"),
          new Row("libdrm.so.2", "fedora", "libdrm"),
          new Row("libva.so.2", "debian", "libva2"),
          new Row("libva.so.2", "fedora", "libva"),
          new Row("libva-drm.so.2", "debian", "libva-drm2"),
          new Row("libva-drm.so.2", "fedora", "libva"),
          new Row("libcuda.so.1", "ubuntu", "libnvidia-compute-NNN", DRIVER_NUMBER),
          new Row("libcuda.so.1", "debian", "libcuda1", NON_FREE),
          new Row("libcuda.so.1", "fedora", "xorg-x11-drv-nvidia-cuda-libs", RPM_FUSION),
          new Row("libnvcuvid.so.1", "ubuntu", "libnvidia-decode-NNN", DRIVER_NUMBER),
          new Row("libnvcuvid.so.1", "debian", "libnvcuvid1", NON_FREE),
          new Row("libnvcuvid.so.1", "fedora", "xorg-x11-drv-nvidia-cuda-libs", RPM_FUSION),
          new Row("libstdc++.so.6", "debian", "libstdc++6"),
          new Row("libstdc++.so.6", "fedora", "libstdc++"),
          new Row("libudev.so.1", "debian", "libudev1"),
          new Row("libudev.so.1", "fedora", "systemd-libs"));

  private static final Map<String, String> INSTALLERS =
      Map.of(
          "debian", "apt install",
          "fedora", "dnf install",
          "suse", "zypper install",
          "arch", "pacman -S");

  private static final SystemPackages HERE = new SystemPackages(OsRelease.text());

  private final List<String> systemNames;

  /** Describes the system whose {@code os-release} file has this text. */
  public SystemPackages(String osRelease) {
    systemNames = OsRelease.namesIn(osRelease);
  }

  public static SystemPackages here() {
    return HERE;
  }

  /**
   * Says how to get a library, in words that follow "so".
   *
   * @param files the versions of it that will do
   * @param declared the package that the bundle names
   */
  public String advice(List<String> files, Optional<String> declared) {
    Optional<Row> known = find(files);
    if (known.isEmpty()) {
      // A name from the table is another system's.
      return declared
          .filter(name -> ROWS.stream().noneMatch(row -> row.name.equals(name)))
          .map(name -> "install the package " + name)
          .orElse("install it");
    }
    Row row = known.get();
    return (row.name.isEmpty()
            ? "build it from source, and add its folder to the setting library-path"
            : "install the package " + row.name)
        + (row.remark.isEmpty() ? "" : " (" + row.remark + ")");
  }

  /** Returns the command that installs those libraries whose packages are known. */
  public Optional<String> command(List<List<String>> libraries) {
    List<String> names =
        libraries.stream()
            .flatMap(files -> find(files).stream())
            .map(Row::name)
            .filter(name -> !name.isEmpty())
            .toList();
    return systemNames.stream()
        .flatMap(system -> Optional.ofNullable(INSTALLERS.get(system)).stream())
        .findFirst()
        .filter(unused -> !names.isEmpty())
        .map(installer -> installer + " " + String.join(" ", names));
  }

  private Optional<Row> find(List<String> files) {
    for (String system : systemNames) {
      for (Row row : ROWS) {
        if ((" " + row.systems + " ").contains(" " + system + " ") && row.has(files)) {
          return Optional.of(row);
        }
      }
    }
    return Optional.empty();
  }
}
