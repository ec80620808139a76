package dev.cordon;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MisspellingsTest {
  private static final List<String> KNOWN = List.of("CORDON_HOME", "CORDON_ACCEPTED_FORMATS");

  @ParameterizedTest
  @ValueSource(
      strings = {"CORDON_ACCEPTED_FORMAT", "CORDON_ACCEPT_FORMATS", "CORDON_accepted-formats"})
  void nameThatIsNearlyASettingIsRefused(String name) {
    assertThatThrownBy(() -> Misspellings.refuse(Set.of(name), "CORDON_", KNOWN))
        .hasMessageContaining("rename it to CORDON_ACCEPTED_FORMATS");
  }

  @Test
  void otherNamesMayShareThePrefix() {
    Set<String> names =
        Set.of("CORDON_HOME", "CORDON_HOST", "CORDON_KEYSTORE_PASSWORD", "ACCEPTED_FORMATS");
    assertThatCode(() -> Misspellings.refuse(names, "CORDON_", KNOWN)).doesNotThrowAnyException();
  }
}
