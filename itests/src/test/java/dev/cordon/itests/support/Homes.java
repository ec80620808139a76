package dev.cordon.itests.support;

import dev.cordon.Settings;
import dev.cordon.internal.catalog.store.TrustFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Homes with a store of their own. */
public final class Homes {
  private Homes() {}

  /** Makes a home that shares the tests' cache, so that FFmpeg is not unpacked again. */
  public static Path in(Path folder) {
    try {
      Path home = Files.createTempDirectory(folder.toAbsolutePath(), "home");
      Files.createSymbolicLink(
          home.resolve("cache"),
          Files.createDirectories(Path.of("target/cordon-home/cache").toAbsolutePath()));
      return home;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns the settings of a home, without auto-prepare. That would start a worker and take a lock
   * 20 seconds into a test, and push the tests' own start cache out of the shared cache.
   */
  public static Settings settings(Path home) {
    return Settings.DEFAULT.withHome(home).withAutoPrepare(false);
  }

  /** Returns where a vendor's bundle lies unpacked. */
  public static Path vendorFolder(Path home, String digest) {
    return home.resolve(Processor.IS_ARM64 ? "cache/v1/vendor-linux-aarch64" : "cache/v1/vendor")
        .resolve(digest);
  }

  /** Returns the settings of a new home that trusts Acme. */
  public static Settings trustingAcme(Path folder) {
    Path home = in(folder);
    new TrustFile(home.resolve("store"), () -> {}).add(SigningKey.publisher("acme"));
    return settings(home);
  }
}
