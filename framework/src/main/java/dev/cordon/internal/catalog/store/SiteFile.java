package dev.cordon.internal.catalog.store;

import dev.cordon.UpdateSite;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The update sites. Their secrets and their last signed indexes have files of their own, since an
 * earlier release would drop new fields when it rewrites the list.
 */
public final class SiteFile {
  private final StateFile state;
  private final StateFile seenState;
  private final SiteCredentials credentials;

  private record SeenRow(String name, String index, SeenIndex seen) {
    static SeenRow of(StateFile.Row row) {
      return new SeenRow(
          row.get("name"),
          row.get("index"),
          new SeenIndex(
              row.get("publisher"), Instant.ofEpochMilli(Long.parseLong(row.get("issued-ms")))));
    }

    StateFile.Row toRow() {
      return StateFile.Row.of(
          "name",
          name,
          "index",
          index,
          "publisher",
          seen.publisher(),
          "issued-ms",
          seen.issued().toEpochMilli());
    }
  }

  public SiteFile(Path folder) {
    state = new StateFile(folder.resolve("sites.properties"));
    seenState = new StateFile(folder.resolve("site-indexes.properties"));
    credentials = new SiteCredentials(folder.resolve("site-credentials"));
  }

  /** Returns the sites without their secrets. */
  public List<UpdateSite> list() {
    return state.read(
        row ->
            UpdateSite.of(row.get("name"), URI.create(row.get("index")))
                .withTimeout(Duration.ofSeconds(Long.parseLong(row.get("timeout-seconds")))));
  }

  /** Adds the token or password that is stored for a site's name and address. */
  public UpdateSite withCredentials(UpdateSite site) {
    return credentials.addTo(site);
  }

  /** Returns the last signed index that is stored for a site's name and address. */
  public Optional<SeenIndex> lastSeen(UpdateSite site) {
    return seenState.read(SeenRow::of).stream()
        .filter(
            row -> row.name().equals(site.name()) && row.index().equals(site.index().toString()))
        .map(SeenRow::seen)
        .findFirst();
  }

  /** Stores a site, with the signed index that it has just shown. */
  public void put(UpdateSite site, Optional<SeenIndex> seen) {
    state.locked(
        () -> {
          List<UpdateSite> others = without(site.name());
          advance(site, seen);
          credentials.put(site);
          write(Stream.concat(others.stream(), Stream.of(site)).toList());
          return site;
        });
  }

  /** Stores a site's signed index, unless another process has removed or moved the site. */
  public void remember(UpdateSite site, SeenIndex seen) {
    seenState.locked(
        () -> {
          if (list().stream()
              .anyMatch(
                  now -> now.name().equals(site.name()) && now.index().equals(site.index()))) {
            advance(site, Optional.of(seen));
          }
          return site;
        });
  }

  public void remove(String name) {
    if (list().stream().noneMatch(site -> site.name().equals(name))) {
      throw MediaException.unsupported(
          name + ": there is no such site; 'cordon repo list' shows them");
    }
    state.locked(
        () -> {
          replaceSeen(name, Optional.empty());
          credentials.remove(name);
          write(without(name));
          return name;
        });
  }

  private List<UpdateSite> without(String name) {
    return list().stream().filter(site -> !site.name().equals(name)).toList();
  }

  private void write(List<UpdateSite> sites) throws IOException {
    state.write(
        sites.stream()
            .map(
                site ->
                    StateFile.Row.of(
                        "name",
                        site.name(),
                        "index",
                        site.index(),
                        "timeout-seconds",
                        site.timeout().toSeconds()))
            .toList());
  }

  /** Keeps the later index, whichever process saw it. */
  private void advance(UpdateSite site, Optional<SeenIndex> seen) throws IOException {
    replaceSeen(
        site.name(),
        Stream.concat(lastSeen(site).stream(), seen.stream())
            .max(Comparator.comparing(SeenIndex::issued))
            .map(latest -> new SeenRow(site.name(), site.index().toString(), latest)));
  }

  private void replaceSeen(String name, Optional<SeenRow> successor) throws IOException {
    List<SeenRow> before = seenState.read(SeenRow::of);
    List<SeenRow> after =
        Stream.concat(before.stream().filter(row -> !row.name().equals(name)), successor.stream())
            .toList();
    if (!after.equals(before)) {
      seenState.write(after.stream().map(SeenRow::toRow).toList());
    }
  }
}
