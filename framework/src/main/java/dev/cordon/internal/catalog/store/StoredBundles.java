package dev.cordon.internal.catalog.store;

import dev.cordon.BundleInfo;
import dev.cordon.internal.io.Scratch;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The stored vendor bundles: each one's active version, and a few others to go back to. */
public final class StoredBundles {
  private static final int KEPT_VERSIONS = 3;

  /** One bad file, however often it is tried, says little about a version. Several do. */
  private static final int CRASHING_INPUTS = 3;

  private static final Duration CRASH_MEMORY = Duration.ofHours(1);

  /** Another process has changed the active bundles since the gate looked at them. */
  public static final class Overtaken extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final StateFile state;
  private final Path jars;

  public StoredBundles(Path folder) {
    state = new StateFile(folder.resolve("bundles.properties"));
    jars = folder.resolve("jars");
  }

  public String stamp() {
    return state.stamp();
  }

  /** Returns the versions, the last one installed or replaced first. */
  public List<StoredVersion> read() {
    return state.read(StoredVersion::of);
  }

  public Path jarOf(Admission admission) {
    return jars.resolve(admission.digest() + ".jar");
  }

  public List<Admission> active() {
    return activeAmong(read());
  }

  private static List<Admission> activeAmong(List<StoredVersion> versions) {
    return versions.stream().filter(StoredVersion::isActive).map(StoredVersion::admission).toList();
  }

  public Optional<Admission> active(String name) {
    return active(read(), name).map(StoredVersion::admission);
  }

  private static Optional<StoredVersion> active(List<StoredVersion> versions, String name) {
    return named(versions, name).filter(StoredVersion::isActive).findFirst();
  }

  private static Stream<StoredVersion> named(List<StoredVersion> versions, String name) {
    return versions.stream().filter(version -> version.admission().name().equals(name));
  }

  /**
   * Makes jars their bundles' active versions, in one step.
   *
   * @param seen the active bundles beside which they were tried
   * @throws Overtaken if others are active by now
   */
  public void put(Map<Admission, Path> admitted, List<Admission> seen) {
    change(
        versions -> {
          checkUnchanged(versions, seen);
          for (Map.Entry<Admission, Path> jar : admitted.entrySet()) {
            try (InputStream content = Files.newInputStream(jar.getValue())) {
              Files.createDirectories(jars);
              StateFile.replace(jarOf(jar.getKey()), content);
            }
            add(versions, jar.getKey());
          }
          return versions;
        });
  }

  private static void add(List<StoredVersion> versions, Admission admission) {
    standDown(versions, admission.name());
    versions.removeIf(
        old ->
            old.admission().name().equals(admission.name())
                && old.admission().version().equals(admission.version()));
    versions.addFirst(new StoredVersion(admission, BundleInfo.State.ACTIVE, "", Map.of()));
    // A newer version stays, since it is the record that holds it back from updates.
    versions.removeAll(
        named(versions, admission.name())
            .skip(KEPT_VERSIONS)
            .filter(old -> old.admission().version().compareTo(admission.version()) < 0)
            .toList());
  }

  private static void standDown(List<StoredVersion> versions, String name) {
    active(versions, name)
        .ifPresent(
            old -> {
              versions.remove(old);
              versions.addFirst(old.in(BundleInfo.State.STANDBY, ""));
            });
  }

  private static void checkUnchanged(List<StoredVersion> versions, List<Admission> seen) {
    if (!activeAmong(versions).equals(seen)) {
      throw new Overtaken();
    }
  }

  /** Returns the version that a rollback goes to. */
  public Admission earlier(String name) {
    List<StoredVersion> versions = read();
    StoredVersion active = active(versions, name).orElseThrow(() -> notStored(name));
    return earlier(versions, active)
        .orElseThrow(
            () ->
                MediaException.unsupported(
                    name
                        + ": no sound version older than "
                        + active.admission().version()
                        + " is stored; roll back to a jar instead"))
        .admission();
  }

  /** As {@link #put}, for versions that are stored already. */
  public void activate(List<Admission> stored, List<Admission> seen) {
    change(
        versions -> {
          checkUnchanged(versions, seen);
          for (Admission admission : stored) {
            StoredVersion version =
                versions.stream()
                    .filter(other -> other.admission().equals(admission))
                    .findFirst()
                    .orElseThrow(Overtaken::new);
            standDown(versions, admission.name());
            replace(versions, version, version.in(BundleInfo.State.ACTIVE, ""));
          }
          return versions;
        });
  }

  /** Takes the one that was replaced last, since a higher one may have been rolled back. */
  private static Optional<StoredVersion> earlier(List<StoredVersion> versions, StoredVersion than) {
    return named(versions, than.admission().name())
        .filter(
            other ->
                other.state() == BundleInfo.State.STANDBY
                    && other.admission().version().compareTo(than.admission().version()) < 0)
        .findFirst();
  }

  /** As {@link #put}, but it takes every version of a bundle away. */
  public void remove(String name, List<Admission> seen) {
    boolean found =
        change(
            versions -> {
              checkUnchanged(versions, seen);
              return versions.removeAll(named(versions, name).toList());
            });
    if (!found) {
      throw notStored(name);
    }
  }

  /** Counts a crash against a version, and returns why if that has set it aside. */
  public Optional<String> noteCrash(String digest, String input, String cause, Instant now) {
    return change(
        versions ->
            versions.stream()
                .filter(
                    version -> version.isActive() && version.admission().digest().equals(digest))
                .findFirst()
                .flatMap(version -> noteCrash(versions, version, input, cause, now)));
  }

  private static Optional<String> noteCrash(
      List<StoredVersion> versions,
      StoredVersion version,
      String input,
      String cause,
      Instant now) {
    Map<String, Instant> crashes = new HashMap<>(version.crashes());
    crashes.values().removeIf(time -> time.plus(CRASH_MEMORY).isBefore(now));
    crashes.put(input, now);
    if (crashes.size() < CRASHING_INPUTS) {
      replace(
          versions, version, new StoredVersion(version.admission(), version.state(), "", crashes));
      return Optional.empty();
    }
    String reason =
        "it crashed or hung on "
            + crashes.size()
            + " different inputs within an hour, last at "
            + now.truncatedTo(ChronoUnit.SECONDS)
            + " ("
            + cause
            + "); install it again to use it";
    replace(versions, version, version.in(BundleInfo.State.SET_ASIDE, reason));
    earlier(versions, version)
        .ifPresent(good -> replace(versions, good, good.in(BundleInfo.State.ACTIVE, "")));
    return Optional.of(reason);
  }

  private static void replace(List<StoredVersion> versions, StoredVersion old, StoredVersion next) {
    versions.set(versions.indexOf(old), next);
  }

  private static MediaException notStored(String name) {
    return MediaException.unsupported(
        name + ": the store has no such bundle in use; 'cordon bundle list' shows what it has");
  }

  private interface Edit<T> {
    T apply(List<StoredVersion> versions) throws IOException;
  }

  /** A jar is in place before the list names it, and goes only after the list has ceased to. */
  private <T> T change(Edit<T> edit) {
    return state.locked(
        () -> {
          List<StoredVersion> before = read();
          List<StoredVersion> versions = new ArrayList<>(before);
          T result = edit.apply(versions);
          if (!versions.equals(before)) {
            state.write(versions.stream().map(StoredVersion::toRow).toList());
            Set<Path> kept =
                versions.stream()
                    .map(version -> jarOf(version.admission()))
                    .collect(Collectors.toSet());
            try (Stream<Path> files = Files.list(jars)) {
              files.filter(file -> !kept.contains(file)).forEach(Scratch::deleteTree);
            }
          }
          return result;
        });
  }
}
