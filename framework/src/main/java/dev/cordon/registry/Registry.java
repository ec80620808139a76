package dev.cordon.registry;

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

  /** Adds a bundle, or replaces the one of its name in one step. */
  public synchronized void put(InstalledBundle bundle) {
    String name = bundle.content().symbolicName();
    bundlesByName.put(name, bundle);
    publish(name);
  }

  public synchronized void remove(String name) {
    bundlesByName.remove(name);
    publish(name);
  }

  /** Leaves a bundle out for as long as the container has it stopped. */
  public synchronized void setStopped(String name, boolean isStopped) {
    if (isStopped ? stopped.add(name) : stopped.remove(name)) {
      publish(name);
    }
  }

  private void publish(String name) {
    Optional<InstalledBundle> before = current.bundle(name);
    Optional<InstalledBundle> after =
        Optional.ofNullable(bundlesByName.get(name)).filter(_ -> !stopped.contains(name));
    boolean runsAlike =
        before.isEmpty() ? after.isEmpty() : after.filter(before.get()::runsLike).isPresent();
    if (!runsAlike
        || !before.map(InstalledBundle::figures).equals(after.map(InstalledBundle::figures))) {
      current =
          Installation.of(
              bundlesByName.values().stream()
                  .filter(bundle -> !stopped.contains(bundle.content().symbolicName()))
                  .toList(),
              confined);
      listener.changed(before, after);
    }
  }
}
