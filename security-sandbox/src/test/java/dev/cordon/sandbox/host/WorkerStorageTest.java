package dev.cordon.sandbox.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.sandbox.wire.DeferredBundle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkerStorageTest {
  private static final String FACTORY = "dev.cordon.spi.CodecFactory";
  private static final String OFFERS =
      "Provide-Capability: osgi.service;objectClass:List<String>=\"" + FACTORY + "\"\n";

  @TempDir private Path folder;

  private Path bundle(String name, String headers) throws IOException {
    Path bundle = folder.resolve(name);
    Files.createDirectories(bundle.resolve("META-INF"));
    Files.writeString(
        bundle.resolve(JarFile.MANIFEST_NAME), "Bundle-SymbolicName: " + name + "\n" + headers);
    return bundle;
  }

  @Test
  void builtInFactoriesAreDeferredWithWhatTheyImport() throws IOException {
    Path storage = folder.resolve("storage");
    WorkerStorage.write(
        storage,
        List.of(
            bundle("dev.cordon.engine", "Export-Package: engine\n"),
            bundle("dev.cordon.raw", OFFERS + "Import-Package: engine,jpeg;version=\"[1,2)\"\n"),
            bundle(
                "dev.cordon.jpeg", OFFERS + "Export-Package: jpeg\nCordon-First-Bytes: a,\\t\n")));

    assertThat(DeferredBundle.readIndex(storage))
        .containsExactly(
            new DeferredBundle(
                2, "dev.cordon.raw", List.of(FACTORY), "", List.of("dev.cordon.jpeg")),
            new DeferredBundle(3, "dev.cordon.jpeg", List.of(FACTORY), "a,\\t", List.of()));
    assertThat(storage.resolve("bundle1")).isDirectory();
    assertThat(storage.resolve("bundle2")).doesNotExist();
  }

  @Test
  void builtInClassesComeInOneJarWithoutTheLibraries() throws IOException {
    Path bundle = bundle("dev.cordon.engine", "");
    Files.writeString(bundle.resolve("Engine.class"), "code");
    Files.createFile(
        Files.createDirectories(bundle.resolve("META-INF/native/linux-x86_64")).resolve("lib.so"));
    Path storage = folder.resolve("storage");

    WorkerStorage.write(storage, List.of(bundle));

    try (JarFile jar = new JarFile(storage.resolve("bundle1/version0.0/bundle.jar").toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName))
          .containsExactly("Engine.class", JarFile.MANIFEST_NAME);
      assertThat(jar.getInputStream(jar.getEntry("Engine.class"))).hasContent("code");
    }
  }

  @Test
  void nothingIsDeferredBesideAVendorsBundle() throws IOException {
    Path storage = folder.resolve("storage");
    WorkerStorage.write(
        storage, List.of(bundle("com.acme", OFFERS), bundle("dev.cordon.jpeg", OFFERS)));

    assertThat(DeferredBundle.readIndex(storage)).isEmpty();
    assertThat(storage.resolve("bundle2")).isDirectory();
    assertThat(storage.resolve("bundle1/version0.0/revision.location"))
        .content()
        .startsWith("reference:");
  }
}
