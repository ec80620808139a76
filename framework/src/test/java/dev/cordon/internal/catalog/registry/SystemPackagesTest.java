package dev.cordon.internal.catalog.registry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SystemPackagesTest {
  private static final Map<String, String> RELEASES =
      Map.of(
          "Debian 12", "VERSION_ID=\"12\"\nVERSION_CODENAME=bookworm\nID=debian\n",
          "Debian 13", "VERSION_ID=\"13\"\nVERSION_CODENAME=trixie\nID=debian\n",
          "Ubuntu 22.04", "VERSION_CODENAME=jammy\nID=ubuntu\nID_LIKE=debian\n",
          "Ubuntu 24.04", "VERSION_CODENAME=noble\nID=ubuntu\nID_LIKE=debian\n",
          "Ubuntu 26.04", "VERSION_CODENAME=resolute\nID=ubuntu\nID_LIKE=debian\n",
          "Mint 22",
              String.join(
                  "\r\n",
                  "ID=linuxmint",
                  "ID_LIKE=\"ubuntu debian\"",
                  "VERSION_CODENAME=wilma",
                  "UBUNTU_CODENAME=noble",
                  ""),
          "Fedora", "# ID=debian\nID=fedora\nVERSION_CODENAME=\"\"",
          "unknown", "");

  private static final Map<String, List<String>> LIBRARIES =
      Map.of(
          "raw", List.of("libraw_r.so.20", "libraw_r.so.23", "libraw_r.so.24", "libraw_r.so.25"),
          "vpx", List.of("libvpx.so.7", "libvpx.so.9", "libvpx.so.12"),
          "dav1d", List.of("libdav1d.so.6", "libdav1d.so.7"),
          "fdk", List.of("libfdk-aac.so.2"));

  private static SystemPackages on(String system) {
    return new SystemPackages(RELEASES.get(system));
  }

  @ParameterizedTest
  @CsvSource({
    "Debian 12,raw,install the package libraw20",
    "Debian 13,raw,install the package libraw23t64",
    "Ubuntu 22.04,raw,install the package libraw20",
    "Mint 22,raw,install the package libraw23t64",
    "Fedora,raw,install the package LibRaw",
    "unknown,raw,install it",
    "Debian 13,vpx,install the package libvpx9",
    "Ubuntu 26.04,vpx,install the package libvpx12",
    "Debian 12,dav1d,install the package libdav1d6",
    "Ubuntu 24.04,dav1d,install the package libdav1d7",
    "Ubuntu 22.04,dav1d,build it from source",
    "Fedora,dav1d,install the package libdav1d",
    "Debian 12,fdk,install the package libfdk-aac2 (from non-free)",
    "Debian 13,fdk,install the package libfdk-aac2t64 (from non-free)",
    "Ubuntu 24.04,fdk,build it from source",
    "Fedora,fdk,install the package fdk-aac (from RPM Fusion; then add /usr/lib64/fdk-aac"
  })
  void namesThePackageOfTheRelease(String system, String library, String advice) {
    // A manifest has Debian 12's name.
    assertThat(on(system).advice(LIBRARIES.get(library), Optional.of("libraw20")))
        .matches("\\Q" + advice + "\\E([ ,].*)?");
  }

  @Test
  void vendorsOwnPackageIsNamedAsItIs() {
    assertThat(on("Fedora").advice(List.of("libacme.so.1"), Optional.of("acme")))
        .isEqualTo("install the package acme");
    assertThat(on("Debian 12").advice(List.of("libvpx.so.70"), Optional.of("libvpx70")))
        .isEqualTo("install the package libvpx70");
  }

  @Test
  void commandLeavesOutWhatNoPackageHas() {
    List<List<String>> wanted = List.of(LIBRARIES.get("dav1d"), LIBRARIES.get("vpx"));

    assertThat(on("Debian 13").command(wanted)).contains("apt install libdav1d7 libvpx9");
    assertThat(on("Ubuntu 22.04").command(wanted)).contains("apt install libvpx7");
    assertThat(on("Ubuntu 22.04").command(wanted.subList(0, 1))).isEmpty();
  }
}
