package dev.cordon.spring;

import dev.cordon.Settings;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;

/**
 * Compares a property's name with those of the settings. {@link Settings#fromEnvironment()} can't
 * do it, since it takes Spring's relaxed spellings for slips.
 *
 * @param letters the name without its prefix, its separators and a list's index
 */
record SettingSpelling(String letters) {
  /** As in the core: a name may be wrong in one of this many letters, and in two at most. */
  private static final int LETTERS_PER_SLIP = 5;

  static SettingSpelling of(ConfigurationPropertyName name) {
    return new SettingSpelling(
        IntStream.range(1, name.getNumberOfElements())
            .filter(index -> !name.isNumericIndex(index))
            .mapToObj(index -> name.getElement(index, ConfigurationPropertyName.Form.UNIFORM))
            .collect(Collectors.joining()));
  }

  String nearestSetting() {
    return Settings.NAMES.stream().min(Comparator.comparingInt(this::editsTo)).orElseThrow();
  }

  boolean hasLettersOf(String setting) {
    return editsTo(setting) == 0;
  }

  boolean isSlipFor(String setting) {
    return editsTo(setting) <= Math.min(2, setting.length() / LETTERS_PER_SLIP);
  }

  private int editsTo(String setting) {
    String wanted = setting.replace("-", "");
    int[] costs = IntStream.rangeClosed(0, wanted.length()).toArray();
    for (int row = 0; row < letters.length(); row++) {
      int diagonal = costs[0]++;
      for (int column = 0; column < wanted.length(); column++) {
        int replaced = diagonal + (letters.charAt(row) == wanted.charAt(column) ? 0 : 1);
        diagonal = costs[column + 1];
        costs[column + 1] = Math.min(replaced, Math.min(diagonal, costs[column]) + 1);
      }
    }
    return costs[wanted.length()];
  }
}
