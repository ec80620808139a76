package dev.cordon.internal.catalog.registry;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Keeps the current {@link Installation}. Readers never wait for a change. */
public final class Registry {
  /** Told of each change, in order. It must not block. */
  public interface Listener {
    void changed(Optional<InstalledBundle> before, Optional<InstalledBundle> after);
  }

  private final boolean confined;
  private final Listener listener;
  private final Map<String, InstalledBundle> bundlesByName = new TreeMap<>();
  private final Set<String> stopped = new HashSet<>();
  private volatile Installation current;

  public Registry(boolean confined, Listener listener) {
    this.confined = confined;
    this.listener = listener;
    this.current = Installation.of(List.of(), confined);
  }

  public Installation current() {
    return current;
  }

  /** Adds bundles, or replaces those of their names, in one step. */
  public synchronized void putAll(List<InstalledBundle> bundles) {
    bundles.forEach(bundle -> bundlesByName.put(bundle.content().symbolicName(), bundle));
    publish(bundles.stream().map(bundle -> bundle.content().symbolicName()).toList());
  }

  public synchronized void remove(String name) {
    bundlesByName.remove(name);
    publish(List.of(name));
  }

  /** Leaves a bundle out for as long as the container has it stopped. */
  public synchronized void setStopped(String name, boolean isStopped) {
    if (isStopped ? stopped.add(name) : stopped.remove(name)) {
      publish(List.of(name));
    }
  }

  private void publish(List<String> names) {
    Installation former = current;
    List<String> changed =
        names.stream().filter(name -> differ(former.bundle(name), active(name))).toList();
    if (!changed.isEmpty()) {
      current =
          Installation.of(
              bundlesByName.keySet().stream().flatMap(name -> active(name).stream()).toList(),
              confined);
      changed.forEach(name -> listener.changed(former.bundle(name), active(name)));
    }
  }

  private Optional<InstalledBundle> active(String name) {
    return Optional.ofNullable(bundlesByName.get(name)).filter(unused -> !stopped.contains(name));
  }

  private static boolean differ(Optional<InstalledBundle> before, Optional<InstalledBundle> after) {
    if (before.isEmpty() || after.isEmpty()) {
      return before.isPresent() || after.isPresent();
    }
    return !before.get().runsLike(after.get())
        || !before.get().measuredRates().equals(after.get().measuredRates());
  }
}
