package dev.cordon.internal.site;

import dev.cordon.BundleStore;
import dev.cordon.TrustStore;
import dev.cordon.UpdateSite;
import dev.cordon.UpdateSites;
import dev.cordon.Verdict;
import dev.cordon.internal.admission.Gate;
import dev.cordon.internal.catalog.bundle.VendorFiles;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.store.SeenIndex;
import dev.cordon.internal.catalog.store.SiteFile;
import dev.cordon.internal.http.Addresses;
import dev.cordon.internal.http.Proxies;
import dev.cordon.media.MediaException;
import java.lang.System.Logger.Level;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The update sites of one platform. */
public final class Sites implements UpdateSites {
  private static final Duration MAX_VALIDITY = Duration.ofDays(3650);

  private final SiteFile file;
  private final TrustStore trust;
  private final BundleStore store;
  private final Gate gate;
  private final VendorFiles files;
  private final Supplier<Installation> installation;
  private final Proxies proxies = new Proxies(System.getenv(), System.getProperties());
  private final Set<String> givenWarnings = ConcurrentHashMap.newKeySet();

  private record Verified(List<IndexEntry> entries, Optional<SeenIndex> signed) {}

  public Sites(
      SiteFile file,
      TrustStore trust,
      BundleStore store,
      Gate gate,
      VendorFiles files,
      Supplier<Installation> installation) {
    this.file = file;
    this.trust = trust;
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
    UpdateSite complete = site.authorization().isPresent() ? site : file.withCredentials(site);
    Verified index = read(complete, file.lastSeen(site));
    file.put(complete, index.signed());
  }

  @Override
  public void remove(String name) {
    file.remove(name);
  }

  @Override
  public List<Offer> index(Path folder) {
    IndexFile.demandUnsigned(folder);
    return offers(new Indexer(gate, files).index(folder, text -> text), "");
  }

  @Override
  public List<Offer> index(Path folder, List<KeyStore.PrivateKeyEntry> keys, Duration validity) {
    if (keys.isEmpty()) {
      throw new IllegalArgumentException("a signed index needs a key");
    }
    if (!validity.isPositive() || validity.compareTo(MAX_VALIDITY) > 0) {
      throw new IllegalArgumentException(
          "an index is valid for more than 0 and at most " + MAX_VALIDITY.toDays() + " days");
    }
    Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    return offers(
        new Indexer(gate, files)
            .index(folder, text -> IndexSignature.sign(text, keys, now, now.plus(validity))),
        "");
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

  @Override
  public List<Verdict> install(String request) {
    List<IndexEntry> all = offered();
    HeldVersions held = new HeldVersions(store.list());
    List<IndexEntry> plan = new VersionChooser(installation.get(), all, held).plan(request);
    return plan.isEmpty()
        ? List.of()
        : new SiteInstaller(store, gate, files, proxies).install(plan);
  }

  /** Returns what all sites offer, by name, and the newest first. */
  private List<IndexEntry> offered() {
    List<UpdateSite> sites = file.list();
    if (sites.isEmpty()) {
      throw MediaException.unsupported(
          "there is no update site; add one with 'cordon repo add', or name a jar");
    }
    return sites.stream()
        .flatMap(site -> offeredBy(site).stream())
        .sorted(
            Comparator.comparing(IndexEntry::name)
                .thenComparing(IndexEntry::version, Comparator.reverseOrder()))
        .toList();
  }

  private List<IndexEntry> offeredBy(UpdateSite site) {
    // This is read first, since another process may see a newer index during the download.
    Optional<SeenIndex> seen = file.lastSeen(site);
    Verified index = read(file.withCredentials(site), seen);
    try {
      if (!index.signed().equals(seen)) {
        index.signed().ifPresent(next -> file.remember(site, next));
      }
    } catch (MediaException e) {
      // Whoever may only read the store can still search.
      warnOnce(site + ": the date of its index can't be recorded: " + e.getMessage());
    }
    return index.entries();
  }

  private Verified read(UpdateSite site, Optional<SeenIndex> seen) {
    if (site.authorization().isPresent() && isExposed(site.index())) {
      warnOnce(site + ": its token or password crosses the network unencrypted; use https");
    }
    IndexFile index = IndexFile.fetch(site, proxies);
    // This comes first, so that a login page is not reported as an unsigned index.
    List<IndexEntry> entries = index.entries();
    Optional<SeenIndex> signed =
        new IndexVerifier(index.subject(), trust.list(), seen, Instant.now(), this::warnOnce)
            .verify(index.text());
    return new Verified(entries, signed);
  }

  private static boolean isExposed(URI index) {
    return !Addresses.isHttps(index)
        && !index.getHost().equalsIgnoreCase("localhost")
        && Addresses.literal(index.getHost()).filter(InetAddress::isLoopbackAddress).isEmpty();
  }

  /** One update reads each index many times. */
  private void warnOnce(String message) {
    if (givenWarnings.add(message)) {
      System.getLogger("dev.cordon").log(Level.WARNING, message);
    }
  }
}
