package dev.cordon.internal.osgi;

import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.descriptor.Descriptor;
import dev.cordon.spi.RunsInWorker;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.BundleRevision;

/** Makes placeholders, and tells them from the bundles that they stand for. */
final class Placeholders {
  private static final String DIGEST_HEADER = "Cordon-Shell-Of";

  private static final String NAME_HEADER = "Cordon-Shell-For";
  private static final String OWN_LOCATION = "cordon:";

  private Placeholders() {}

  static String locationOf(CodecBundle bundle) {
    return OWN_LOCATION + (bundle.builtIn() ? "built-in/" : "store/") + bundle.symbolicName();
  }

  /**
   * Returns whether Cordon put a placeholder into the container, for a built-in or a stored bundle.
   */
  static boolean isCordons(Bundle bundle) {
    return bundle.getLocation().startsWith(OWN_LOCATION);
  }

  /** Returns a jar of nothing but a manifest. */
  static InputStream of(String symbolicName, String version, String digest) {
    return named(symbolicName, symbolicName, version, digest);
  }

  /** Puts a placeholder in the place of a bundle that is being installed or updated. */
  static void replace(Bundle bundle, String symbolicName, String version, String digest)
      throws BundleException {
    try {
      bundle.update(of(symbolicName, version, digest));
    } catch (BundleException e) {
      if (e.getType() != BundleException.STATECHANGE_ERROR) {
        throw e;
      }
      // Equinox locks the name until its listeners return, even against their own thread.
      bundle.update(named(symbolicName + ".shell", symbolicName, version, digest));
    }
  }

  private static InputStream named(
      String placeholderName, String symbolicName, String version, String digest) {
    Manifest manifest = new Manifest();
    Attributes headers = manifest.getMainAttributes();
    headers.putValue("Manifest-Version", "1.0");
    headers.putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
    headers.putValue(Constants.BUNDLE_SYMBOLICNAME, placeholderName);
    headers.putValue(NAME_HEADER, symbolicName);
    headers.putValue(Constants.BUNDLE_VERSION, version);
    headers.putValue(DIGEST_HEADER, digest);
    ByteArrayOutputStream jar = new ByteArrayOutputStream();
    try {
      new JarOutputStream(jar, manifest).close();
    } catch (IOException e) {
      throw new AssertionError("an array takes any bytes", e);
    }
    return new ByteArrayInputStream(jar.toByteArray());
  }

  /** Returns the symbolic name of the bundle that a placeholder stands for. */
  static String nameIn(Bundle placeholder) {
    return Objects.requireNonNullElse(
        placeholder.getHeaders("").get(NAME_HEADER), placeholder.getSymbolicName());
  }

  /** Returns the digest of the jar that a bundle stands for, if it is a placeholder. */
  static Optional<String> digestIn(Bundle bundle) {
    return Optional.ofNullable(bundle.getHeaders("").get(DIGEST_HEADER))
        .filter(digest -> digest.matches("[0-9a-f]{64}"));
  }

  /** Returns whether a bundle is the real thing, whose code belongs in a worker. */
  static boolean belongsInWorker(BundleRevision revision) {
    Bundle bundle = revision.getBundle();
    return !revision.getDeclaredRequirements(RunsInWorker.NAMESPACE).isEmpty()
        || (bundle.getState() != Bundle.UNINSTALLED && bundle.getEntry(Descriptor.ENTRY) != null);
  }
}
