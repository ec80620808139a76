package dev.cordon.internal.boot;

import dev.cordon.BundleInfo;
import dev.cordon.ExtraInfo;
import dev.cordon.ExtraStore;
import dev.cordon.Verdict;
import dev.cordon.internal.admission.Gate;
import dev.cordon.internal.admission.extras.ExtraJar;
import dev.cordon.internal.admission.extras.ExtraTarget;
import dev.cordon.internal.catalog.store.Admission;
import dev.cordon.internal.catalog.store.Extra;
import dev.cordon.media.MediaException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Takes the extras through the gate.
 *
 * @param folder where this installation keeps their jars
 * @param sync has this platform follow the store at once
 */
record ExtraService(
    Optional<Path> folder, Gate gate, Home home, StoreService store, Events events, Runnable sync)
    implements ExtraStore {
  private record Info(
      String name,
      String description,
      String licence,
      Optional<String> notice,
      Optional<BundleInfo> bundle)
      implements ExtraInfo {}

  @Override
  public List<ExtraInfo> list() {
    List<BundleInfo> bundles = store.list();
    return Extra.ALL.stream().map(extra -> describe(extra, bundles)).toList();
  }

  @Override
  public ExtraInfo named(String name) {
    return describe(Extra.named(name), store.list());
  }

  private static ExtraInfo describe(Extra extra, List<BundleInfo> bundles) {
    return new Info(
        extra.name(),
        extra.description(),
        extra.licence(),
        extra.notice(),
        bundles.stream()
            .filter(bundle -> bundle.name().equals(extra.bundleName()))
            .min(Comparator.comparing(BundleInfo::state)));
  }

  @Override
  public Verdict install(String name) {
    Extra extra = Extra.named(name);
    Verdict verdict = putInStore(inFolder(extra).orElseThrow(() -> absent(extra)));
    if (!verdict.isAdmitted()) {
      events.countRefusal(name, verdict);
    }
    return verdict;
  }

  Optional<ExtraJar> inFolder(Extra extra) {
    return folder.flatMap(found -> ExtraJar.in(found, extra));
  }

  private MediaException absent(Extra extra) {
    return MediaException.unsupported(
        extra.name()
            + folder
                .map(
                    found ->
                        ": "
                            + found.resolve(ExtraJar.fileName(extra))
                            + " is absent; copy it from Cordon's release archive")
                .orElse(
                    ": the setting extras-folder names no folder; set it, or add the dependency"
                        + " dev.cordon:"
                        + extra.artifactId()));
  }

  /** Any version may replace any other, since only this release's is sure to run here. */
  Verdict putInStore(ExtraJar shipped) {
    return store.changing(active -> admit(shipped, jars -> home.storedBundles().put(jars, active)));
  }

  /** The store stays as it is, so the extra goes when the application's dependency does. */
  Verdict placeHere(ExtraJar shipped) {
    sync.run();
    Verdict verdict = admit(shipped, jars -> jars.forEach(store::place));
    home.sweep();
    return verdict;
  }

  private Verdict admit(ExtraJar shipped, Consumer<Map<Admission, Path>> keeper) {
    return gate.admit(List.of(shipped.file()), new ExtraTarget(shipped, keeper)).getFirst();
  }

  @Override
  public void remove(String name) {
    Extra extra = Extra.named(name);
    if (home.storedBundles().read().stream()
        .noneMatch(version -> version.admission().name().equals(extra.bundleName()))) {
      throw MediaException.unsupported(
          name
              + (named(name).bundle().isEmpty()
                  ? ": it is not installed; 'cordon extras list' shows what is"
                  : ": the application brings it along; remove the dependency dev.cordon:"
                      + extra.artifactId()));
    }
    store.remove(extra.bundleName());
  }
}
