package dev.cordon.internal.catalog.descriptor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * The codecs that one or more descriptor files declare and enable, in their order.
 *
 * @param warnings what was passed over, each with its file and line
 */
public record Descriptor(List<CodecDescription> codecs, List<String> warnings) {
  /** Where a bundle has its descriptor. */
  public static final String ENTRY = "META-INF/cordon/media_codecs.xml";

  /** The descriptor of a bundle that has none. */
  public static final Descriptor EMPTY = new Descriptor(List.of(), List.of());

  /**
   * Reads files in order, so that a later one can update an earlier one's codecs.
   *
   * @param shownName what messages call a file
   */
  public static Descriptor read(
      List<Path> files, Function<Path, String> shownName, DescriptorLimits limits)
      throws DescriptorException {
    List<String> warnings = new ArrayList<>();
    List<XmlElement> sections = new ArrayList<>();
    for (Path file : files) {
      sections.addAll(new Includes(shownName, warnings, limits).read(file));
    }
    return new Descriptor(new DescriptorParser(sections, warnings).codecs(), List.copyOf(warnings));
  }
}
