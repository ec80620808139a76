package dev.cordon;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds a variable or a property that was meant to be a setting. Others may share the prefix, so
 * only a name that is nearly a setting's is refused.
 */
final class Misspellings {
  /** A name may be wrong in one of this many letters, and in two at most. */
  private static final int LETTERS_PER_SLIP = 5;

  private Misspellings() {}

  static void refuse(Set<String> given, String prefix, List<String> known) {
    for (String name : given) {
      if (!name.startsWith(prefix) || known.contains(name)) {
        continue;
      }
      for (String setting : known) {
        int slips = Math.min(2, (setting.length() - prefix.length()) / LETTERS_PER_SLIP);
        if (editDistance(letters(name), letters(setting)) <= slips) {
          throw new IllegalArgumentException(
              "there is no setting " + name + "; rename it to " + setting + ", or unset it");
        }
      }
    }
  }

  private static String letters(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-_.]", "");
  }

  private static int editDistance(String from, String to) {
    int[] costs = IntStream.rangeClosed(0, to.length()).toArray();
    for (int row = 0; row < from.length(); row++) {
      int diagonal = costs[0]++;
      for (int column = 0; column < to.length(); column++) {
        int replaced = diagonal + (from.charAt(row) == to.charAt(column) ? 0 : 1);
        diagonal = costs[column + 1];
        costs[column + 1] = Math.min(replaced, Math.min(diagonal, costs[column]) + 1);
      }
    }
    return costs[to.length()];
  }
}
