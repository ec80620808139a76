package dev.cordon.itests.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Cordon;
import dev.cordon.Publisher;
import dev.cordon.Sandbox;
import dev.cordon.Verdict;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.Consumer;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipFile;
import jdk.security.jarsigner.JarSigner;

/** The vendor bundles that ship with Cordon, as the build has made them. */
public final class Extras {
  private Extras() {}

  public static Path jar(String name) {
    return Product.TEST_CLASSES.resolveSibling("extras/cordon-extra-" + name + ".jar");
  }

  /** Returns the artifact on which an application depends to have an extra. */
  public static Path dependency(String name) {
    return jar(name).resolveSibling("cordon-" + name + ".jar");
  }

  /** Lays a jar into a folder as the build lays an extra there. */
  public static Path ship(String name, Path jar, Path folder) throws IOException {
    String file = "cordon-extra-" + name + ".jar";
    Files.copy(jar, folder.resolve(file), StandardCopyOption.REPLACE_EXISTING);
    Files.writeString(folder.resolve(file + ".sha256"), Run.of("sha256sum", jar).out());
    return folder;
  }

  /** Starts a platform in a new home that trusts their publisher. */
  public static Cordon platform(Path folder) {
    Cordon cordon = Cordon.start(Homes.settings(Homes.in(folder)));
    Publisher publisher = SigningKey.publisher("extras").withBundleName("cordon.extras");
    for (String vendor : List.of("dav1d", "x264", "x265", "st", "vaapi", "nvidia")) {
      publisher = publisher.withVendorName(vendor);
    }
    cordon.trust().add(publisher);
    return cordon;
  }

  public static Path signed(Path jar, Path folder) throws IOException {
    Path signed = Files.createTempFile(folder, "signed", ".jar");
    try (ZipFile unsigned = new ZipFile(jar.toFile());
        OutputStream out = new BufferedOutputStream(Files.newOutputStream(signed))) {
      new JarSigner.Builder(SigningKey.of("extras").key()).build().sign(unsigned, out);
    }
    return signed;
  }

  public static Verdict install(Cordon cordon, Path jar, Path folder) throws IOException {
    Verdict verdict = cordon.bundles().install(signed(jar, folder));
    assertThat(verdict.isAdmitted()).as("%s", verdict.findings()).isTrue();
    return verdict;
  }

  /** Returns a copy of a jar with other headers. */
  public static Path withHeaders(Path jar, Path folder, Consumer<Attributes> change)
      throws IOException {
    Path copy =
        Files.copy(
            jar,
            Files.createTempFile(folder, "changed", ".jar"),
            StandardCopyOption.REPLACE_EXISTING);
    try (FileSystem entries = FileSystems.newFileSystem(copy)) {
      Path file = entries.getPath(JarFile.MANIFEST_NAME);
      Manifest manifest = new Manifest(new ByteArrayInputStream(Files.readAllBytes(file)));
      change.accept(manifest.getMainAttributes());
      try (OutputStream out = Files.newOutputStream(file)) {
        manifest.write(out);
      }
    }
    return copy;
  }

  /** Returns the files that a sandbox's workers have mapped, a text for each. */
  public static List<String> mappings(Sandbox sandbox) {
    return sandbox.workerPids().stream()
        .map(pid -> new String(Media.read(Path.of("/proc/" + pid + "/maps")), UTF_8))
        .toList();
  }
}
