package dev.cordon.internal.site;

import dev.cordon.BundleStore;
import dev.cordon.Verdict;
import dev.cordon.internal.admission.Gate;
import dev.cordon.internal.catalog.bundle.VendorFiles;
import dev.cordon.internal.http.Proxies;
import dev.cordon.internal.io.Scratch;
import dev.cordon.media.MediaException;
import java.util.ArrayList;
import java.util.List;

/** Downloads and installs a bundle with its libraries, all or none. */
record SiteInstaller(BundleStore store, Gate gate, VendorFiles files, Proxies proxies) {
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
      return store.installTogether(jars.stream().map(Scratch::path).toList()).stream()
          .filter(
              verdict ->
                  verdict.findings().stream()
                      .noneMatch(finding -> finding.rule().equals(Gate.TOGETHER)))
          .toList();
    } finally {
      jars.forEach(Scratch::close);
    }
  }
}
