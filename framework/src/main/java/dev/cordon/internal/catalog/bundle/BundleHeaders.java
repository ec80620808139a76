package dev.cordon.internal.catalog.bundle;

import dev.cordon.media.MediaException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;

/** The main section of a bundle's manifest. */
public record BundleHeaders(Attributes attributes) {
  private static final String OMX_PACKAGE = "dev.cordon.omx";
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
  private static final Pattern PACKAGE = Pattern.compile(";\\s*package\\s*=\\s*\"?([\\w.+-]+)");
  private static final Pattern SYMBOLIC_NAME = Pattern.compile("[\\w-]+(\\.[\\w-]+)*");

  /**
   * Reads an unpacked bundle's manifest.
   *
   * @throws MediaException if it is not that of a bundle
   */
  public static BundleHeaders read(Path folder) {
    try (InputStream in = Files.newInputStream(folder.resolve(JarFile.MANIFEST_NAME))) {
      BundleHeaders headers = new BundleHeaders(new Manifest(in).getMainAttributes());
      if (headers.symbolicName().length() > 200
          || !SYMBOLIC_NAME.matcher(headers.symbolicName()).matches()) {
        throw new IllegalArgumentException("it has no valid " + Constants.BUNDLE_SYMBOLICNAME);
      }
      var unused = List.of(headers.version(), headers.containers());
      return headers;
    } catch (IOException | IllegalArgumentException e) {
      String cause = e instanceof NoSuchFileException ? "it has no manifest" : e.getMessage();
      throw new MediaException(
          MediaException.Kind.MALFORMED,
          "it is no OSGi bundle (" + cause + "); build it with bnd",
          e);
    }
  }

  public String symbolicName() {
    List<String> names = names(Constants.BUNDLE_SYMBOLICNAME);
    return names.isEmpty() ? "" : names.getFirst();
  }

  public Version version() {
    return Version.parseVersion(attributes.getValue(Constants.BUNDLE_VERSION));
  }

  /**
   * Returns what a header lists, such as the packages of {@code Import-Package}, without
   * parameters.
   */
  public List<String> names(String header) {
    String value = Objects.requireNonNullElse(attributes.getValue(header), "");
    // A start calls this hundreds of times, mostly for one plain word, and before any is compiled.
    String unquoted = value.contains("\"") ? QUOTED.matcher(value).replaceAll("") : value;
    List<String> names = new ArrayList<>();
    for (String part : unquoted.replace(';', ',').split(",", -1)) {
      if (!part.isBlank() && !part.contains("=")) {
        names.add(part.strip());
      }
    }
    return names;
  }

  /** Returns the device nodes that the bundle wants; a path may end in {@code *}. */
  public List<String> devices() {
    return names("Cordon-Devices");
  }

  /** Returns what the bundle says that it sends to devices of a kind that Cordon doesn't know. */
  public List<String> deviceIoctls() {
    return names("Cordon-Device-Ioctls");
  }

  /**
   * Returns the system libraries that the bundle needs, each with the package that has it, if it
   * says.
   */
  public Map<String, Optional<String>> systemLibraries() {
    Map<String, Optional<String>> libraries = new LinkedHashMap<>();
    for (String clause :
        Objects.requireNonNullElse(attributes.getValue("Cordon-System-Libraries"), "")
            .split(",", -1)) {
      Matcher named = PACKAGE.matcher(clause);
      if (!clause.isBlank()) {
        libraries.put(
            clause.split(";", 2)[0].strip(),
            named.find() ? Optional.of(named.group(1)) : Optional.empty());
      }
    }
    return libraries;
  }

  /** Returns whether the bundle's speeds are to be measured where it is installed. */
  public boolean measuresHere() {
    return names("Cordon-Measure-Here").stream().anyMatch(Boolean::parseBoolean);
  }

  public List<VendorContainer> containers() {
    return clauses(VendorContainer.HEADER).stream().map(VendorContainer::of).toList();
  }

  /** Returns the entries that the bundle's codecs are tried on, each with its {@code md5}. */
  public List<HeaderClause> trialClips() {
    return clauses("Cordon-Trial-Clips");
  }

  /** Returns whether the only Java code that the bundle starts is Cordon's OpenMAX IL adapter. */
  public boolean runsThroughOmx() {
    return names(Constants.BUNDLE_ACTIVATOR).equals(List.of(OMX_PACKAGE + ".OmxAdapter"))
        && names("Service-Component").isEmpty()
        && names(Constants.EXPORT_PACKAGE).isEmpty()
        && clauses(Constants.IMPORT_PACKAGE).stream()
            .map(clause -> clause.name() + clause.get("resolution"))
            .toList()
            .equals(List.of(OMX_PACKAGE));
  }

  List<HeaderClause> clauses(String header) {
    return HeaderClause.allIn(Objects.requireNonNullElse(attributes.getValue(header), ""));
  }
}
