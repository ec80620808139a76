package dev.cordon.internal.catalog.descriptor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads a descriptor with each {@code Include} replaced by what it names. */
final class Includes {
  private static final Pattern FILE_NAME = Pattern.compile("media_codecs_[A-Za-z0-9_.]*\\.xml");
  private static final Set<String> ROOTS = Set.of("MediaCodecs", "Included");

  /** Files that include each other twice over would otherwise multiply without end. */
  private static final int MAX_FILES = 64;

  private final Function<Path, String> shownName;
  private final List<String> warnings;
  private final Deque<Path> chain = new ArrayDeque<>();
  private final DescriptorLimits limits;
  private int fileCount;

  Includes(Function<Path, String> shownName, List<String> warnings, DescriptorLimits limits) {
    this.limits = limits;
    this.shownName = shownName;
    this.warnings = warnings;
  }

  /** Returns the children of a file's root. */
  List<XmlElement> read(Path file) throws DescriptorException {
    XmlElement root = XmlElement.read(file, shownName.apply(file), limits);
    if (!ROOTS.contains(root.name())) {
      throw root.problem(
          "its root is <" + root.name() + ">; a descriptor's is <MediaCodecs> or <Included>");
    }
    chain.push(file);
    List<XmlElement> children = expand(root.children(), file);
    chain.pop();
    return children;
  }

  private List<XmlElement> expand(List<XmlElement> elements, Path file) throws DescriptorException {
    List<XmlElement> expanded = new ArrayList<>();
    for (XmlElement element : elements) {
      if (element.name().equals("Include")) {
        expanded.addAll(include(element, file));
      } else {
        expanded.add(
            new XmlElement(
                element.name(),
                element.attributes(),
                expand(element.children(), file),
                element.place()));
      }
    }
    return expanded;
  }

  private List<XmlElement> include(XmlElement include, Path from) throws DescriptorException {
    String name = include.required("href");
    if (!FILE_NAME.matcher(name).matches()) {
      throw include.problem(
          "'" + name + "' can't be included; name a media_codecs_*.xml of the same folder");
    }
    Path file = from.resolveSibling(name);
    if (chain.contains(file) || ++fileCount > MAX_FILES) {
      throw include.problem(
          name
              + " includes itself, or more than "
              + MAX_FILES
              + " files are included; remove this line");
    }
    if (!Files.exists(file)) {
      warnings.add(include.place() + ": " + name + " is included, but is not there");
      return List.of();
    }
    return read(file);
  }
}
