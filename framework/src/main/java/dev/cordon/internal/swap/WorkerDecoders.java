package dev.cordon.internal.swap;

import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.internal.codec.Backend;
import dev.cordon.internal.codec.CodecLock;
import dev.cordon.internal.codec.CodecOpener;
import dev.cordon.internal.codec.OpenCodec;
import dev.cordon.internal.codec.Warnings;
import dev.cordon.internal.codec.WorkerChannel;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Work;
import dev.cordon.sandbox.host.HeapReserve;
import dev.cordon.sandbox.host.Resilient;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Opens a stream's decoders in real workers. */
public final class WorkerDecoders implements Decoders {
  private record InWorker(OpenCodec codec, WorkerChannel channel, CodecOpener opener)
      implements Decoder {
    @Override
    public InstalledCodec info() {
      return codec.info();
    }

    @Override
    public void setMuted(boolean muted) {
      channel.setMuted(muted);
    }

    @Override
    public void reportFailure(MediaException cause) {
      opener.report(codec.info(), codec.session().worker(), cause);
    }
  }

  private final Backend backend;
  private final CodecOpener opener;
  private final CodecLock lock;
  private final Warnings warnings;

  public WorkerDecoders(Backend backend, CodecOpener opener, CodecLock lock, Warnings warnings) {
    this.backend = backend;
    this.opener = opener;
    this.lock = lock;
    this.warnings = warnings;
  }

  /** Returns the channel of a stream that starts on {@code first}, the best of an installation. */
  public SwappingChannel startOn(OpenCodec first, Installation among) {
    return new SwappingChannel(this, decoderOf(first), among, lock, warnings, backend.observer());
  }

  private Decoder decoderOf(OpenCodec codec) {
    return new InWorker(
        codec,
        new WorkerChannel(lock, codec.session(), Frame.class, warnings, unused -> {}, codec::close),
        opener);
  }

  @Override
  public MediaFormat format() {
    return opener.format();
  }

  @Override
  public Installation installation() {
    return backend.installation().get();
  }

  @Override
  public List<InstalledCodec> candidates(Installation among) {
    return opener.candidates(among);
  }

  @Override
  public void open(
      List<InstalledCodec> candidates, Installation among, Consumer<Optional<Decoder>> then) {
    Runnable work =
        () -> {
          Optional<Decoder> next = tryOpen(candidates, among);
          // The stream may stand still until it hears of this.
          while (Resilient.awaitHeap()) {
            try {
              then.accept(next);
              return;
            } catch (OutOfMemoryError full) {
              // The machine may have taken the decoder already, so only a refusal is safe now.
              next = Optional.empty();
            }
          }
        };
    try {
      Thread.ofPlatform().name("cordon-decoder-opener").daemon().start(work);
    } catch (OutOfMemoryError noThread) {
      then.accept(Optional.empty());
    }
  }

  private Optional<Decoder> tryOpen(List<InstalledCodec> candidates, Installation among) {
    try {
      HeapReserve.require();
      return Optional.of(decoderOf(opener.openFirst(candidates, among)));
    } catch (RuntimeException | Error e) {
      Resilient.log("dev.cordon", Level.DEBUG, "no other decoder could take a stream", e);
      return Optional.empty();
    }
  }

  @Override
  public void noteInput(Work item) {
    opener.noteInput(item);
  }

  @Override
  public long replayBytes() {
    return backend.replayBytes();
  }

  @Override
  public long nowNs() {
    return System.nanoTime();
  }
}
