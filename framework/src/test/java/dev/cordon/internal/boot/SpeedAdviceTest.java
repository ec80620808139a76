package dev.cordon.internal.boot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.internal.catalog.registry.SystemPackages;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpeedAdviceTest {
  private static Optional<String> allButLame(String codec) {
    return Optional.of(codec.contains("mp3") ? "LAME (bundled)" : "a library (system)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ID=debian|: apt install libmp3lame0",
        "ID=linuxmint;ID_LIKE=\"ubuntu debian\"|: apt install libmp3lame0",
        "ID=\"rocky\";ID_LIKE=\"rhel centos fedora\"|: dnf install lame-libs",
        "ID=\"opensuse-leap\";ID_LIKE=\"suse opensuse\"|: zypper install libmp3lame0",
        "NAME=\"not debian\";ID=arch|: pacman -S lame",
        "ID=nixos|''"
      })
  void namesThePackagesOfTheDistribution(String release, String command) {
    SystemPackages packages = new SystemPackages(release.replace(";", "\r\n"));

    assertThat(SpeedAdvice.advice(SpeedAdviceTest::allButLame, packages))
        .endsWith("install LAME" + command);
  }

  @Test
  void asksForNothingThatIsThere() {
    SystemPackages packages = new SystemPackages("ID=debian");

    assertThat(SpeedAdvice.advice(unused -> Optional.of("a library (system)"), packages))
        .doesNotContain("install");
  }
}
