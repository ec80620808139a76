package dev.cordon.internal.site;

import dev.cordon.BundleInfo;
import dev.cordon.BundleStore;
import dev.cordon.Verdict;
import dev.cordon.internal.admission.Gate;
import dev.cordon.internal.catalog.bundle.VendorFiles;
import dev.cordon.internal.catalog.store.StoredBundles;
import dev.cordon.internal.io.Scratch;
import dev.cordon.media.MediaException;
import java.util.ArrayList;
import java.util.List;
import org.osgi.framework.Version;

/** Downloads and installs a bundle with its libraries, all or none. */
record SiteInstaller(
    BundleStore store, StoredBundles storedBundles, Gate gate, VendorFiles files, Proxies proxies) {
  List<Verdict> install(List<IndexEntry> plan) {
    List<Scratch> jars = new ArrayList<>();
    try {
      for (IndexEntry listed : plan) {
        jars.add(files.scratch());
        listed.downloadTo(jars.getLast(), files.maxBundleBytes(), proxies);
        Verdict verdict = gate.checkOnPaper(jars.getLast().path());
        if (!verdict.isAdmitted()) {
          return List.of(verdict);
        }
        String found = verdict.bundleName() + " " + verdict.bundleVersion();
        if (!found.equals(listed.toString())) {
          throw MediaException.malformed(
              listed.site()
                  + ": what it lists as "
                  + listed
                  + " is "
                  + found
                  + "; nothing was changed. Tell the site's owner");
        }
      }
      return installAll(jars);
    } finally {
      jars.forEach(Scratch::close);
    }
  }

  private List<Verdict> installAll(List<Scratch> jars) {
    List<BundleInfo> before = store.list();
    List<Verdict> admitted = new ArrayList<>();
    try {
      for (Scratch jar : jars) {
        Verdict verdict = store.install(jar.path());
        if (!verdict.isAdmitted()) {
          return List.of(verdict);
        }
        admitted.add(verdict);
      }
      return admitted;
    } finally {
      if (admitted.size() < jars.size()) {
        admitted.reversed().forEach(library -> undo(library, before));
      }
    }
  }

  private void undo(Verdict library, List<BundleInfo> before) {
    String name = library.bundleName();
    if (before.stream()
        .anyMatch(
            bundle -> bundle.name().equals(name) && bundle.state() != BundleInfo.State.SET_ASIDE)) {
      store.rollback(name);
      // On standby, it would be held back as if the operator had rolled it back.
      storedBundles.discard(name, Version.parseVersion(library.bundleVersion()));
    } else {
      store.remove(name);
    }
  }
}
