package dev.cordon.osgi;

import dev.cordon.bundle.CodecBundle;
import dev.cordon.descriptor.Descriptor;
import dev.cordon.spi.RunsInWorker;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.BundleRevision;

/** Makes shells, and tells them from the bundles that they stand for. */
final class Shells {
  private static final String DIGEST_HEADER = "Cordon-Shell-Of";

  private Shells() {}

  /** Returns a jar of nothing but a manifest. */
  static InputStream of(CodecBundle bundle) {
    Manifest manifest = new Manifest();
    Attributes headers = manifest.getMainAttributes();
    headers.putValue("Manifest-Version", "1.0");
    headers.putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
    headers.putValue(Constants.BUNDLE_SYMBOLICNAME, bundle.symbolicName());
    headers.putValue(Constants.BUNDLE_VERSION, bundle.headers().version().toString());
    headers.putValue(DIGEST_HEADER, bundle.digest());
    ByteArrayOutputStream jar = new ByteArrayOutputStream();
    try {
      new JarOutputStream(jar, manifest).close();
    } catch (IOException e) {
      throw new AssertionError("an array takes any bytes", e);
    }
    return new ByteArrayInputStream(jar.toByteArray());
  }

  /** Returns the digest of the jar that a bundle stands for, if it is a shell. */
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
