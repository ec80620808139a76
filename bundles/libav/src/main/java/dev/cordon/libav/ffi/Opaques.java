package dev.cordon.libav.ffi;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** Java objects, under the numbers that FFmpeg hands back to a {@link Callback}. */
public final class Opaques<T> {
  private final Map<Long, T> objects = new ConcurrentHashMap<>();
  private final AtomicLong last = new AtomicLong();

  public long add(T object) {
    long opaque = last.incrementAndGet();
    objects.put(opaque, object);
    return opaque;
  }

  public Optional<T> find(long opaque) {
    return Optional.ofNullable(objects.get(opaque));
  }

  public T get(long opaque) {
    return find(opaque).orElseThrow();
  }

  public T remove(long opaque) {
    return requireNonNull(objects.remove(opaque));
  }
}
