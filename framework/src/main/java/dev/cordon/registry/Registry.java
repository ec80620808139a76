package dev.cordon.registry;

import dev.cordon.bundle.CodecBundle;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Keeps the current {@link Installation}. Readers never wait for a change. */
public final class Registry {
  private final boolean confined;
  private final Map<Long, CodecBundle> bundlesById = new TreeMap<>();
  private volatile Installation current;

  public Registry(boolean confined) {
    this.confined = confined;
    this.current = Installation.of(List.of(), confined);
  }

  public Installation current() {
    return current;
  }

  /** Adds the bundle that has an id in the host's container, and returns its codecs. */
  public synchronized List<InstalledCodec> add(long id, CodecBundle bundle) {
    bundlesById.put(id, bundle);
    current = Installation.of(bundlesById.values(), confined);
    return current.codecs().stream()
        .filter(codec -> codec.bundle().digest().equals(bundle.digest()))
        .toList();
  }

  public synchronized void remove(long id) {
    if (bundlesById.remove(id) != null) {
      current = Installation.of(bundlesById.values(), confined);
    }
  }
}
