package dev.cordon.internal.boot;

import dev.cordon.Settings;
import dev.cordon.internal.catalog.bundle.Cache;
import dev.cordon.internal.catalog.bundle.VendorFiles;
import dev.cordon.internal.catalog.bundle.XdgFolders;
import dev.cordon.internal.catalog.store.SiteFile;
import dev.cordon.internal.catalog.store.StoredBundles;
import dev.cordon.internal.catalog.store.StoredVersion;
import dev.cordon.internal.catalog.store.TrialResultCache;
import dev.cordon.internal.catalog.store.TrustFile;
import java.nio.file.Path;
import java.util.stream.Collectors;

/** The files that the platforms of one home share. */
record Home(
    StoredBundles storedBundles,
    TrustFile trust,
    TrialResultCache trials,
    SiteFile sites,
    VendorFiles files,
    Path deployFolder) {
  static Home of(Settings settings, Cache cache, Runnable onTrustChange) {
    Path root =
        settings
            .home()
            .orElseGet(() -> XdgFolders.of("XDG_DATA_HOME", ".local/share"))
            .toAbsolutePath();
    Path store = root.resolve("store");
    return new Home(
        new StoredBundles(store),
        new TrustFile(store, onTrustChange),
        new TrialResultCache(store),
        new SiteFile(store),
        new VendorFiles(cache, settings),
        root.resolve("deploy"));
  }

  Path activityFolder() {
    return deployFolder.resolveSibling("activity");
  }

  /** Returns something that differs once the store has changed. */
  String stamp() {
    return storedBundles.stamp() + "/" + trust.stamp() + "/" + trials.stamp();
  }

  /** Deletes the unpacked bundles that are neither active nor in use. */
  void sweep() {
    BackgroundTasks.logFailure(
        "tidying the cache",
        () ->
            files.sweep(
                storedBundles.read().stream()
                    .filter(StoredVersion::isActive)
                    .map(version -> version.admission().digest())
                    .collect(Collectors.toSet())));
  }
}
