package dev.cordon.platform;

import dev.cordon.Settings;
import dev.cordon.bundle.Cache;
import dev.cordon.bundle.VendorFiles;
import dev.cordon.bundle.XdgFolders;
import dev.cordon.store.Shelf;
import dev.cordon.store.SiteFile;
import dev.cordon.store.StoredVersion;
import dev.cordon.store.TrialRecords;
import dev.cordon.store.TrustFile;
import java.nio.file.Path;
import java.util.stream.Collectors;

/** The files that the platforms of one home share. */
record Home(
    Shelf shelf,
    TrustFile trust,
    TrialRecords trials,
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
        new Shelf(store),
        new TrustFile(store, onTrustChange),
        new TrialRecords(store),
        new SiteFile(store),
        new VendorFiles(cache, settings),
        root.resolve("deploy"));
  }

  /** Returns something that differs once the store has changed. */
  String stamp() {
    return shelf.stamp() + "/" + trust.stamp() + "/" + trials.stamp();
  }

  /** Deletes the unpacked bundles that are neither active nor in use. */
  void sweep() {
    Chores.logFailure(
        "tidying the cache",
        () ->
            files.sweep(
                shelf.read().stream()
                    .filter(StoredVersion::isActive)
                    .map(version -> version.admission().digest())
                    .collect(Collectors.toSet())));
  }
}
