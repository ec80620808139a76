package dev.cordon.session;

import dev.cordon.registry.Installation;
import dev.cordon.registry.InstalledBundle;
import dev.cordon.registry.InstalledCodec;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Chooses the decoder that a stream goes to next, and opens it in the background. */
final class Succession {
  private final Object monitor;
  private final Backend backend;
  private final CodecOpener opener;

  /** A version that has failed this stream is passed over for as long as it stays installed. */
  private final List<InstalledBundle> failed = new ArrayList<>();

  private Installation seen;

  /** Counts openings, so that one which is no longer wanted is known when it ends. */
  private int ticket;

  Succession(Object monitor, Backend backend, CodecOpener opener, Installation seen) {
    this.monitor = monitor;
    this.backend = backend;
    this.opener = opener;
    this.seen = seen;
  }

  /** Returns whether bundles have changed since the last call. */
  boolean hasNews() {
    Installation now = backend.installation().get();
    if (now.equals(seen)) {
      return false;
    }
    seen = now;
    failed.removeIf(bundle -> !now.has(bundle));
    return true;
  }

  void passOver(InstalledCodec codec) {
    failed.add(codec.bundle());
  }

  /** Returns whether a codec's bundle has no version that can be used. */
  boolean isGone(InstalledCodec codec) {
    return seen.bundle(codec.bundleName())
        .filter(bundle -> bundle.whyUnavailable().isEmpty())
        .isEmpty();
  }

  /** Returns the decoders that a new stream would be given before this one. */
  List<InstalledCodec> betterThan(InstalledCodec codec) {
    return candidates().stream().takeWhile(other -> !other.runsLike(codec)).toList();
  }

  List<InstalledCodec> candidates() {
    return opener.candidates(seen).stream()
        .filter(codec -> failed.stream().noneMatch(codec.bundle()::runsLike))
        .toList();
  }

  /** Gives the first that opens, or nothing, to {@code then}, which runs with the monitor held. */
  void open(List<InstalledCodec> candidates, Consumer<Optional<OpenCodec>> then) {
    int own = ++ticket;
    Installation among = seen;

    Thread.ofPlatform()
        .name("cordon-successor")
        .daemon()
        .start(() -> opened(own, tryOpen(candidates, among), then));
  }

  private Optional<OpenCodec> tryOpen(List<InstalledCodec> candidates, Installation among) {
    try {
      return Optional.of(opener.openFirst(candidates, among));
    } catch (RuntimeException e) {
      System.getLogger("dev.cordon").log(Level.DEBUG, "no other decoder could take a stream", e);
      return Optional.empty();
    }
  }

  private void opened(int own, Optional<OpenCodec> codec, Consumer<Optional<OpenCodec>> then) {
    synchronized (monitor) {
      if (own == ticket) {
        then.accept(codec);
        monitor.notifyAll();
      } else {
        codec.ifPresent(OpenCodec::close);
      }
    }
  }

  void cancel() {
    ticket++;
  }
}
