package dev.cordon.internal.site;

import dev.cordon.BundleInfo;
import dev.cordon.BundleStore;
import dev.cordon.UpdateSite;
import dev.cordon.UpdateSites;
import dev.cordon.Verdict;
import dev.cordon.internal.admission.Gate;
import dev.cordon.internal.catalog.bundle.VendorFiles;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.store.SiteFile;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.PlainText;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.osgi.framework.Version;

/** The update sites of one platform. */
public final class Sites implements UpdateSites {
  private final SiteFile file;
  private final BundleStore store;
  private final Gate gate;
  private final VendorFiles files;
  private final Supplier<Installation> installation;
  private final Proxies proxies = new Proxies(System.getenv());

  public Sites(
      SiteFile file,
      BundleStore store,
      Gate gate,
      VendorFiles files,
      Supplier<Installation> installation) {
    this.file = file;
    this.store = store;
    this.gate = gate;
    this.files = files;
    this.installation = installation;
  }

  @Override
  public List<UpdateSite> list() {
    return file.list();
  }

  @Override
  public void add(UpdateSite site) {
    IndexFile.fetch(site, proxies);
    file.put(site);
  }

  @Override
  public void remove(String name) {
    file.remove(name);
  }

  @Override
  public List<Offer> index(Path folder) {
    return offers(new Indexer(gate, files).index(folder), "");
  }

  @Override
  public List<Offer> search(String text) {
    return offers(offered(), text);
  }

  private List<Offer> offers(List<IndexEntry> all, String text) {
    DownloadPlanner planner = new DownloadPlanner(installation.get(), all);
    return all.stream()
        .filter(listed -> listed.mentions(text))
        .map(listed -> listed.toOffer(planner.whyUnresolvable(listed)))
        .toList();
  }

  /** Returns what all sites offer, by name, and the newest first. */
  private List<IndexEntry> offered() {
    List<UpdateSite> sites = file.list();
    if (sites.isEmpty()) {
      throw MediaException.unsupported(
          "there is no update site; add one with 'cordon repo add', or name a jar");
    }
    return sites.stream()
        .flatMap(site -> IndexFile.fetch(site, proxies).stream())
        .sorted(
            Comparator.comparing(IndexEntry::name)
                .thenComparing(IndexEntry::version, Comparator.reverseOrder()))
        .toList();
  }

  @Override
  public List<Verdict> install(String request) {
    List<IndexEntry> all = offered();
    String[] parts = request.split("@", 2);
    String name = fullName(parts[0], all);
    List<IndexEntry> versions =
        all.stream()
            .filter(
                listed ->
                    listed.name().equals(name)
                        && (parts.length == 1
                            || (listed.version() + ".").startsWith(parts[1] + ".")))
            .toList();
    if (versions.isEmpty()) {
      throw MediaException.unsupported(
          request + ": no site has that version; 'cordon repo search " + parts[0] + "' lists them");
    }
    // A version that was set aside comes back only when it is asked for.
    Optional<Version> held =
        store.list().stream()
            .filter(
                bundle ->
                    bundle.name().equals(name)
                        && bundle.state() != BundleInfo.State.STANDBY
                        && parts.length == 1)
            .map(bundle -> Version.parseVersion(bundle.version()))
            .max(Comparator.naturalOrder());
    List<IndexEntry> newer =
        versions.stream()
            .filter(
                listed ->
                    held.filter(version -> version.compareTo(listed.version()) >= 0).isEmpty())
            .toList();
    if (newer.isEmpty()) {
      return List.of();
    }
    DownloadPlanner planner = new DownloadPlanner(installation.get(), all);
    Optional<IndexEntry> best =
        newer.stream().filter(listed -> planner.whyUnresolvable(listed).isEmpty()).findFirst();
    if (!best.equals(Optional.of(newer.getFirst()))) {
      String problem =
          newer.getFirst()
              + " can't run here: "
              + planner.whyUnresolvable(newer.getFirst()).orElseThrow();
      if (best.isEmpty() && held.isEmpty()) {
        throw MediaException.unsupported(problem + "; upgrade Cordon, or add the site that has it");
      }
      System.getLogger("dev.cordon").log(Level.WARNING, problem);
    }
    return best.map(
            listed -> new SiteInstaller(store, gate, files, proxies).install(planner.plan(listed)))
        .orElse(List.of());
  }

  private static String fullName(String name, List<IndexEntry> all) {
    List<String> names =
        all.stream()
            .map(IndexEntry::name)
            .distinct()
            .filter(full -> full.equals(name) || full.endsWith("." + name))
            .toList();
    if (names.contains(name)) {
      return name;
    }
    if (names.size() != 1) {
      throw MediaException.unsupported(
          PlainText.of(
              name
                  + (names.isEmpty()
                      ? ": no site offers such a bundle; 'cordon repo search' lists what they have"
                      : ": it could be any of " + names + "; give the whole name")));
    }
    return names.getFirst();
  }
}
