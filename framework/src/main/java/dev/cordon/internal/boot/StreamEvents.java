package dev.cordon.internal.boot;

import dev.cordon.CodecEvent;
import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.internal.catalog.store.StoredBundles;
import dev.cordon.internal.codec.StreamObserver;
import dev.cordon.media.MediaException;
import java.time.Instant;
import java.util.Optional;

/** Turns what befalls streams into events, and sets aside a stored version that keeps crashing. */
record StreamEvents(StoredBundles storedBundles, Events events) implements StreamObserver {
  @Override
  public void crashed(InstalledCodec codec, Optional<String> input, MediaException failure) {
    CodecBundle bundle = codec.bundle().content();
    events.emit(
        CodecEvent.Kind.CRASHED,
        bundle,
        codec.name() + " " + bundle.version() + " failed: " + failure.getMessage());
    input.ifPresent(identity -> events.later(() -> count(bundle, identity, failure)));
  }

  private void count(CodecBundle bundle, String input, MediaException failure) {
    if (storedBundles.active(bundle.symbolicName()).isPresent()) {
      storedBundles
          .noteCrash(bundle.digest(), input, failure.getMessage().split(";", 2)[0], Instant.now())
          .ifPresent(
              reason ->
                  events.emit(
                      CodecEvent.Kind.SET_ASIDE,
                      bundle,
                      bundle.symbolicName() + " " + bundle.version() + " is set aside: " + reason));
    }
  }

  @Override
  public void moved(InstalledCodec from, InstalledCodec to) {
    events.emit(
        CodecEvent.Kind.STREAM_MOVED,
        to.bundle().content(),
        "a stream moved from "
            + from.name()
            + " "
            + from.bundleVersion()
            + " to "
            + to.name()
            + " "
            + to.bundleVersion()
            + (from.bundle().libraries().equals(to.bundle().libraries())
                    || !from.bundleName().equals(to.bundleName())
                ? ""
                : ", with " + to.bundle().describeLibraries()));
  }

  @Override
  public void recovered(InstalledCodec to, String message) {
    events.emit(CodecEvent.Kind.STREAM_RECOVERED, to.bundle().content(), message);
  }
}
