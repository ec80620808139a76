package dev.cordon.internal.catalog.descriptor;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The domains and variants that a descriptor's {@code Settings} turn on. */
record DomainsAndVariants(Set<String> on) {
  static DomainsAndVariants of(List<XmlElement> sections) {
    Set<String> on = new HashSet<>();
    sections.stream()
        .filter(section -> section.name().equals("Settings"))
        .flatMap(section -> section.children().stream())
        .forEach(
            setting -> {
              String key = setting.name() + ":" + setting.attribute("name").orElse("");
              if (setting.isTrue("enabled", setting.isTrue("value", false))) {
                on.add(key);
              } else {
                on.remove(key);
              }
            });
    return new DomainsAndVariants(on);
  }

  /** Takes names between commas; one after a {@code !} counts when it is off. */
  boolean isAnyOn(String kind, String names) {
    return Stream.of(names.split(",", -1))
        .map(String::strip)
        .anyMatch(
            name ->
                name.startsWith("!")
                    ? !on.contains(kind + ":" + name.substring(1))
                    : on.contains(kind + ":" + name));
  }
}
