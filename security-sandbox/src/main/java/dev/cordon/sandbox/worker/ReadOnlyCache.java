package dev.cordon.sandbox.worker;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.InputStream;
import java.util.Map;
import org.apache.felix.framework.Logger;
import org.apache.felix.framework.cache.BundleArchive;
import org.apache.felix.framework.cache.BundleCache;
import org.apache.felix.framework.util.WeakZipFileFactory;
import org.osgi.framework.connect.ModuleConnector;

/**
 * A Felix cache that installs a bundle by opening the archive that the host has laid out for it.
 */
final class ReadOnlyCache extends BundleCache {
  private final Map<String, ?> settings;

  ReadOnlyCache(Map<String, ?> settings) throws Exception {
    super(new Logger(), settings);
    this.settings = settings;
  }

  /** The location is the archive's folder. The archive has the bundle's id and its own location. */
  @Override
  public BundleArchive create(
      long id, int startLevel, String location, InputStream content, ModuleConnector connector)
      throws Exception {
    return new BundleArchive(
        new Logger(), settings, new WeakZipFileFactory(0), connector, new File(location)) {
      @Override
      public synchronized void closeAndDelete() {
        close();
      }
    };
  }

  /** Felix would note its next id there, and does without if it can't. */
  @Override
  public File getSystemBundleDataFile(String name) throws Exception {
    if (name.equals("bundle.id")) {
      throw new FileNotFoundException(name);
    }
    return super.getSystemBundleDataFile(name);
  }
}
