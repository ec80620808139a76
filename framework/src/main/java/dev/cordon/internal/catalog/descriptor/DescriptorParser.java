package dev.cordon.internal.catalog.descriptor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Reads the sections of a descriptor. As in Android, an element that it doesn't know is ignored.
 */
final class DescriptorParser {
  private final List<XmlElement> sections;
  private final List<String> warnings;
  private final DomainsAndVariants switches;
  private final Map<String, CodecBuilder> codecs = new LinkedHashMap<>();

  DescriptorParser(List<XmlElement> sections, List<String> warnings) {
    this.sections = sections;
    this.warnings = warnings;
    this.switches = DomainsAndVariants.of(sections);
  }

  List<CodecDescription> codecs() throws DescriptorException {
    for (XmlElement section : sections) {
      if (section.name().equals("Decoders") || section.name().equals("Encoders")) {
        for (XmlElement element : section.children()) {
          if (element.name().equals("MediaCodec")) {
            readCodec(element, section.name().equals("Encoders"));
          }
        }
      }
    }
    return codecs.values().stream()
        .filter(codec -> codec.enabled)
        .map(CodecBuilder::build)
        .toList();
  }

  private void readCodec(XmlElement element, boolean encoder) throws DescriptorException {
    String name = element.required("name");
    boolean update = element.isTrue("update", false);
    if (update != codecs.containsKey(name)) {
      warnings.add(
          element.place()
              + ": "
              + name
              + (update
                  ? " is updated, but was never declared"
                  : " is declared again, which is ignored; add update=\"true\""));
      return;
    }
    CodecBuilder codec = codecs.computeIfAbsent(name, unused -> new CodecBuilder(name, encoder));
    Optional<String> rank = element.attribute("rank");
    if (rank.isPresent()) {
      if (!rank.get().matches("\\d{1,9}")) {
        throw element.problem("the rank '" + rank.get() + "' is no whole number");
      }
      codec.rank = OptionalInt.of(Integer.parseInt(rank.get()));
    }
    codec.enabled =
        element.isTrue(
                "enabled",
                element
                    .attribute("domain")
                    .map(domains -> switches.isAnyOn("Domain", domains))
                    .orElse(codec.enabled))
            && element
                .attribute("variant")
                .map(variants -> switches.isAnyOn("Variant", variants))
                .orElse(true);

    Optional<String> ownType = element.attribute("type");
    if (ownType.isPresent()) {
      codec.type(ownType.get()).read(element.children());
    }
    for (XmlElement child : element.children()) {
      switch (child.name()) {
        case "Type" -> codec.type(child.required("name")).read(child.children());
        case "Alias" -> codec.aliases.add(child.required("name"));
        case "Attribute" -> codec.attributes.add(child.required("name"));
        case "Limit", "Feature" -> {
          if (ownType.isEmpty()) {
            warnings.add(
                child.place()
                    + ": a "
                    + child.name()
                    + " outside any type is ignored; put it in a <Type>");
          }
        }
        default -> {}
      }
    }
  }

  private final class CodecBuilder {
    private final String name;
    private final boolean encoder;
    private final List<String> aliases = new ArrayList<>();
    private final Set<String> attributes = new HashSet<>();
    private final Map<String, TypeParser> types = new LinkedHashMap<>();
    private OptionalInt rank = OptionalInt.empty();
    private boolean enabled = true;

    CodecBuilder(String name, boolean encoder) {
      this.name = name;
      this.encoder = encoder;
    }

    TypeParser type(String type) {
      return types.computeIfAbsent(type, unused -> new TypeParser(type, switches, warnings));
    }

    CodecDescription build() {
      Map<String, TypeDescription> built = new LinkedHashMap<>();
      types.forEach((type, parser) -> built.put(type, parser.build()));
      return new CodecDescription(
          name,
          encoder,
          rank,
          List.copyOf(aliases),
          Set.copyOf(attributes),
          Collections.unmodifiableMap(built));
    }
  }
}
