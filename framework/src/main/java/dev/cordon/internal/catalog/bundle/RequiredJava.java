package dev.cordon.internal.catalog.bundle;

import dev.cordon.media.MediaException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Enumeration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.osgi.framework.Constants;

/**
 * The oldest Java that a bundle runs on.
 *
 * @param release 0 if nothing in the bundle tells
 */
public record RequiredJava(int release) {
  public static final String NAMESPACE = "osgi.ee";

  static final RequiredJava ANY = new RequiredJava(0);

  /** A version that is not negated. The 1 of 1.8 is as good as an 8, since both are too old. */
  private static final Pattern LOWER_BOUND = Pattern.compile("(?<!!)\\(version>?=(\\d{1,4})[.)]");

  private static final int CLASS_MAGIC = 0xCAFEBABE;
  private static final int CLASS_HEADER_BYTES = 8;

  /** Java 21 writes class files of version 65 (JVM specification, table 4.1-A). */
  private static final int CLASS_VERSION_OFFSET = 44;

  /** Goes by the manifest, and by the class files where that is silent. */
  static RequiredJava of(BundleHeaders headers, Path folder) {
    int declared =
        headers.clauses(Constants.REQUIRE_CAPABILITY).stream()
            .filter(clause -> clause.name().equals(NAMESPACE) && !clause.isOptional())
            .mapToInt(clause -> ofFilter(clause.get(Constants.FILTER_DIRECTIVE)).release)
            .max()
            .orElse(0);
    try {
      return new RequiredJava(declared > 0 ? declared : newestOnClassPath(headers, folder));
    } catch (IOException e) {
      throw MediaException.io(folder.toString(), e);
    }
  }

  /** Reads the filter of a requirement of {@link #NAMESPACE}. */
  public static RequiredJava ofFilter(String filter) {
    return new RequiredJava(
        LOWER_BOUND
            .matcher(filter.replace(" ", ""))
            .results()
            .mapToInt(bound -> Integer.parseInt(bound.group(1)))
            .min()
            .orElse(0));
  }

  private static int newestOnClassPath(BundleHeaders headers, Path folder) throws IOException {
    List<String> classPath = headers.names(Constants.BUNDLE_CLASSPATH);
    int newest = 0;
    for (String entry : classPath.isEmpty() ? List.of(".") : classPath) {
      try {
        Path place = folder.resolve("./" + entry).normalize();
        if (place.startsWith(folder.normalize()) && Files.exists(place)) {
          newest =
              Math.max(newest, Files.isDirectory(place) ? newestInTree(place) : newestInJar(place));
        }
      } catch (InvalidPathException | ZipException unusable) {
        // A worker finds no class there either.
      }
    }
    return newest;
  }

  private static int newestInTree(Path root) throws IOException {
    int newest = 0;
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.toList()) {
        if (isAlwaysLoadable(root.relativize(file).toString()) && Files.isRegularFile(file)) {
          try (InputStream in = Files.newInputStream(file)) {
            newest = Math.max(newest, releaseOfClass(in));
          }
        }
      }
    }
    return newest;
  }

  private static int newestInJar(Path file) throws IOException {
    int newest = 0;
    try (ZipFile jar = new ZipFile(file.toFile())) {
      for (Enumeration<? extends ZipEntry> all = jar.entries(); all.hasMoreElements(); ) {
        ZipEntry entry = all.nextElement();
        if (isAlwaysLoadable(entry.getName())) {
          try (InputStream in = jar.getInputStream(entry)) {
            newest = Math.max(newest, releaseOfClass(in));
          }
        }
      }
    }
    return newest;
  }

  /** A multi-release jar keeps its classes for later Javas in {@code META-INF/versions}. */
  private static boolean isAlwaysLoadable(String name) {
    return name.endsWith(".class")
        && !name.startsWith("META-INF/")
        && !name.endsWith("module-info.class");
  }

  private static int releaseOfClass(InputStream in) throws IOException {
    ByteBuffer header = ByteBuffer.wrap(in.readNBytes(CLASS_HEADER_BYTES));
    return header.limit() == CLASS_HEADER_BYTES && header.getInt(0) == CLASS_MAGIC
        ? header.getChar(CLASS_HEADER_BYTES - Character.BYTES) - CLASS_VERSION_OFFSET
        : 0;
  }

  /** Returns, if the running Java is too old, what to tell of the bundle that needs this one. */
  public Optional<String> lack(String bundleName) {
    int running = Runtime.version().feature();
    return release <= running
        ? Optional.empty()
        : Optional.of(
            bundleName
                + " needs Java "
                + release
                + ", and this is Java "
                + running
                + "; run Cordon on Java "
                + release
                + " or later (for the command line, set JAVA_HOME), or ask the bundle's publisher"
                + " for a build for Java "
                + running);
  }
}
