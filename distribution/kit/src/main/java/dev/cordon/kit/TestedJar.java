package dev.cordon.kit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.Publisher;
import dev.cordon.Source;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** A copy of the bundle that is tested. */
record TestedJar(Path file, Attributes headers) {
  private static final Pattern VENDOR = Pattern.compile("(?i)[\"'](?:c2|OMX)\\.(\\w[\\w-]*)\\.");

  static TestedJar of(Path bundle, Path folder) throws IOException {
    Path file = Files.createTempFile(folder, "bundle", ".jar");
    if (Files.isDirectory(bundle)) {
      pack(bundle, file);
    } else {
      Files.copy(bundle, file, StandardCopyOption.REPLACE_EXISTING);
    }
    try (JarFile jar = new JarFile(file.toFile())) {
      if (jar.getManifest() == null
          || jar.getManifest().getMainAttributes().getValue("Bundle-SymbolicName") == null) {
        throw new IOException(
            bundle + " has no bundle's manifest; have bnd make one before the tests run");
      }
      return new TestedJar(file, jar.getManifest().getMainAttributes());
    }
  }

  private static void pack(Path folder, Path file) throws IOException {
    try (Stream<Path> tree = Files.walk(folder);
        ZipOutputStream jar =
            new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (Path entry : tree.filter(Files::isRegularFile).toList()) {
        jar.putNextEntry(new ZipEntry(folder.relativize(entry).toString()));
        Files.copy(entry, jar);
      }
    }
  }

  /** Returns a publisher that owns every name that the bundle uses, and has its devices. */
  Publisher publisher() throws IOException {
    Publisher publisher =
        Publisher.named("kit").withBundleName(names("Bundle-SymbolicName").getFirst());
    for (String device : names("Cordon-Devices")) {
      publisher = publisher.withDevice(device);
    }
    try (ZipFile jar = new ZipFile(file.toFile())) {
      for (String entry :
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.matches("META-INF/cordon/[^/]*\\.xml"))
              .toList()) {
        // Without its zeros, UTF-16 is ASCII.
        for (Matcher name = VENDOR.matcher(new String(read(entry), ISO_8859_1).replace("\0", ""));
            name.find(); ) {
          publisher =
              name.group(1).equalsIgnoreCase("cordon")
                  ? publisher
                  : publisher.withVendorName(name.group(1));
        }
      }
    }
    return publisher;
  }

  List<Source> trialClips() {
    return names("Cordon-Trial-Clips").stream()
        .map(entry -> Source.of(entry, read(entry)))
        .toList();
  }

  private List<String> names(String header) {
    return Stream.of(Objects.requireNonNullElse(headers.getValue(header), "").split(",", -1))
        .map(clause -> clause.split(";", 2)[0].strip())
        .filter(name -> !name.isEmpty())
        .toList();
  }

  private byte[] read(String entry) {
    try (ZipFile jar = new ZipFile(file.toFile());
        InputStream in = jar.getInputStream(jar.getEntry(entry))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
