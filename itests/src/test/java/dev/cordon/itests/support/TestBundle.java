package dev.cordon.itests.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** Builds a bundle of some of the tests' own classes. */
public final class TestBundle {
  private final Map<String, byte[]> entries = new TreeMap<>();
  private final Manifest manifest = new Manifest();

  public TestBundle(String symbolicName, String version) {
    header("Manifest-Version", "1.0");
    header("Bundle-ManifestVersion", "2");
    header("Bundle-SymbolicName", symbolicName);
    header("Bundle-Version", version);
    header("Import-Package", "dev.cordon.media,dev.cordon.spi,org.osgi.framework");
  }

  public TestBundle header(String name, String value) {
    manifest.getMainAttributes().putValue(name, value);
    return this;
  }

  public TestBundle entry(String name, String text) {
    return entry(name, text.getBytes(UTF_8));
  }

  public TestBundle entry(String name, byte[] bytes) {
    entries.put(name, bytes);
    return this;
  }

  public TestBundle descriptor(String sections) {
    return entry("META-INF/cordon/media_codecs.xml", "<MediaCodecs>" + sections + "</MediaCodecs>");
  }

  public TestBundle activator(Path testClasses, String className) {
    return packageOf(testClasses, className).header("Bundle-Activator", className);
  }

  /** Adds a class's whole package, by name, so that none of it is loaded in this JVM. */
  public TestBundle packageOf(Path testClasses, String className) {
    String folder = className.substring(0, className.lastIndexOf('.')).replace('.', '/');
    try (Stream<Path> files = Files.list(testClasses.resolve(folder))) {
      for (Path file : files.toList()) {
        entries.put(folder + "/" + file.getFileName(), Files.readAllBytes(file));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  public Path writeTo(Path file) {
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file), manifest)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        jar.putNextEntry(new JarEntry(entry.getKey()));
        jar.write(entry.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file;
  }
}
