package dev.cordon.internal.boot;

import dev.cordon.Settings;
import dev.cordon.internal.admission.AdmittedBundle;
import dev.cordon.internal.admission.BundleAvailability;
import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.bundle.VendorFiles;
import dev.cordon.internal.catalog.registry.Registry;
import dev.cordon.internal.catalog.store.Admission;
import dev.cordon.internal.catalog.store.Extra;
import dev.cordon.internal.catalog.store.TrialRecords;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.PlainText;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Keeps the registry in step with the store, the container and the machine. */
final class RegistryUpdater implements AutoCloseable {
  /** Devices and libraries come and go with no change to the store. */
  private static final Duration REVIEW_INTERVAL = Duration.ofSeconds(1);

  /** A vendor bundle that this platform has unpacked. */
  record Member(Admission admission, Path jar, VendorFiles.Pin pin, boolean stored) {}

  private final Settings settings;
  private final Home home;
  private final Registry registry;
  private final List<CodecBundle> builtIn;
  private final ReplacedBundles former;
  private final Map<String, Member> members = new HashMap<>();

  /** Why a stored bundle could not even be unpacked. */
  private final Map<String, String> problems = new HashMap<>();

  private BundleAvailability availability;
  private String stamp = "";
  private long reviewedNs;

  RegistryUpdater(
      Settings settings,
      Home home,
      Registry registry,
      List<CodecBundle> builtIn,
      ReplacedBundles former) {
    this.settings = settings;
    this.home = home;
    this.registry = registry;
    this.builtIn = builtIn;
    this.former = former;
    this.availability = new BundleAvailability(settings, List.of(), TrialRecords.NONE);
    review();
  }

  /** Follows whatever has changed. A store that can't be read changes nothing. */
  synchronized void sync() {
    String now = home.stamp();
    if (!now.equals(stamp)) {
      // In this order, since an install records its trial before it lists the bundle.
      List<Admission> active = home.storedBundles().active();
      availability =
          new BundleAvailability(
              settings,
              active.isEmpty() && members.isEmpty() ? List.of() : home.trust().list(),
              home.trials().read());
      follow(active);
      stamp = now;
      review();
    } else if (System.nanoTime() - reviewedNs > REVIEW_INTERVAL.toNanos()) {
      review();
    }
  }

  private void follow(List<Admission> active) {
    problems.clear();
    for (Member member : List.copyOf(members.values())) {
      if (member.stored
          && active.stream()
              .noneMatch(admission -> admission.name().equals(member.admission.name()))) {
        withdraw(member.admission.name());
      }
    }
    for (Admission admission : active) {
      Member old = members.get(admission.name());
      if (old == null || (old.stored && !old.admission.equals(admission))) {
        try {
          join(admission, home.storedBundles().jarOf(admission), true);
        } catch (MediaException e) {
          problems.put(admission.name(), e.getMessage());
          System.getLogger("dev.cordon")
              .log(Level.WARNING, PlainText.of(admission + " can't be loaded: " + e.getMessage()));
        }
      }
    }
  }

  private void join(Admission admission, Path jar, boolean stored) {
    Member old =
        members.put(
            admission.name(),
            new Member(admission, jar, home.files().pin(admission.digest(), jar), stored));
    if (old != null) {
      former.add(old.pin);
    }
  }

  private void review() {
    reviewedNs = System.nanoTime();
    registry.putAll(
        Stream.concat(
                builtIn.stream().map(availability::ofBuiltIn), availability.of(admitted()).stream())
            .toList());
  }

  synchronized List<AdmittedBundle> admitted() {
    return members.values().stream()
        .map(member -> new AdmittedBundle(member.pin.bundle(), member.admission, member.jar))
        .toList();
  }

  /** Adds a bundle of the container's. */
  synchronized void place(Admission admission, Path jar) {
    join(admission, jar, false);
    stamp = "";
    sync();
  }

  synchronized void withdraw(String name) {
    Member old = members.remove(name);
    if (old != null) {
      registry.remove(name);
      former.add(old.pin);
      stamp = "";
    }
  }

  synchronized List<Member> members() {
    return List.copyOf(members.values());
  }

  synchronized Optional<String> problemOf(String name) {
    return Optional.ofNullable(problems.get(name));
  }

  /** Returns the bundles that the container knows nothing of by itself. */
  synchronized List<CodecBundle> needingPlaceholders() {
    return Stream.concat(
            builtIn.stream(),
            members.values().stream()
                .filter(member -> member.stored || Extra.publisherOf(member.admission).isPresent())
                .map(member -> member.pin.bundle()))
        .toList();
  }

  @Override
  public synchronized void close() {
    members.values().forEach(member -> member.pin.close());
    members.clear();
  }
}
