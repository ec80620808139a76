package dev.cordon.internal.boot;

import dev.cordon.BundleInfo;
import dev.cordon.BundleStore;
import dev.cordon.ExtraInfo;
import dev.cordon.ExtraStore;
import dev.cordon.Verdict;
import dev.cordon.internal.admission.Gate;
import dev.cordon.internal.admission.extras.Extra;
import dev.cordon.internal.admission.extras.ExtraJar;
import dev.cordon.internal.admission.extras.ExtraTarget;
import dev.cordon.internal.catalog.store.Admission;
import dev.cordon.media.MediaException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * Takes the extras through the gate.
 *
 * @param folder where this installation keeps their jars
 * @param place gives a bundle to this platform alone
 * @param sync has this platform follow the store at once
 */
record ExtraService(
    Optional<Path> folder,
    Gate gate,
    Home home,
    BundleStore store,
    Events events,
    BiConsumer<Admission, Path> place,
    Runnable sync)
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
    return admit(
        new ExtraTarget(
            shipped, (admission, jar) -> home.storedBundles().put(admission, jar, List::of)));
  }

  /** The store stays as it is, so the extra goes when the application's dependency does. */
  Verdict placeHere(ExtraJar shipped) {
    return admit(
        new ExtraTarget(
            shipped,
            (admission, jar) -> {
              place.accept(admission, jar);
              return List.of();
            }));
  }

  private Verdict admit(ExtraTarget target) {
    sync.run();
    Verdict verdict = gate.admit(target.shipped().file(), target);
    sync.run();
    home.sweep();
    return verdict;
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
