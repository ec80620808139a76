package dev.cordon.internal.catalog.store;

import dev.cordon.UpdateSite;
import dev.cordon.media.MediaException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** The update sites. */
public final class SiteFile {
  private final StateFile state;

  public SiteFile(Path folder) {
    state = new StateFile(folder.resolve("sites.properties"));
  }

  public List<UpdateSite> list() {
    return state.read(
        row ->
            UpdateSite.of(row.get("name"), URI.create(row.get("index")))
                .withTimeout(Duration.ofSeconds(Long.parseLong(row.get("timeout-seconds")))));
  }

  public void put(UpdateSite site) {
    replace(site.name(), List.of(site));
  }

  public void remove(String name) {
    if (list().stream().noneMatch(site -> site.name().equals(name))) {
      throw MediaException.unsupported(
          name + ": there is no such site; 'cordon repo list' shows them");
    }
    replace(name, List.of());
  }

  private void replace(String name, List<UpdateSite> successors) {
    state.locked(
        () -> {
          state.write(
              Stream.concat(
                      list().stream().filter(site -> !site.name().equals(name)),
                      successors.stream())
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
          return name;
        });
  }
}
