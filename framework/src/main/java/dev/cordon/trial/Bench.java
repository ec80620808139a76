package dev.cordon.trial;

import dev.cordon.CodecChoice;
import dev.cordon.MediaCodec;
import dev.cordon.Sandbox;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.registry.Installation;
import dev.cordon.registry.InstalledBundle;
import dev.cordon.registry.InstalledCodec;
import dev.cordon.sandbox.host.WorkerObserver;
import dev.cordon.sandbox.host.WorkerPolicy;
import dev.cordon.sandbox.host.WorkerPool;
import dev.cordon.session.Backend;
import dev.cordon.session.StreamObserver;
import dev.cordon.session.WorkerSandbox;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Where one bundle is tried. Its workers serve nothing else, and end with the bench. */
final class Bench implements AutoCloseable {
  private static final Duration STALL_LIMIT = Duration.ofSeconds(20);

  private final WorkerPool pool;
  private final Installation installation;
  private final InstalledBundle bundle;
  private final Sandbox sandbox;

  Bench(Backend platform, WorkerPolicy policy, InstalledBundle bundle) {
    this.bundle = bundle;
    this.pool =
        new WorkerPool(
            new WorkerPolicy(
                policy.confined(),
                policy.limits().stallingAtMost(STALL_LIMIT),
                false,
                0,
                policy.libraryPath(),
                policy.startCache()),
            WorkerObserver.NONE);
    Stream<InstalledBundle> builtIn =
        platform.installation().get().bundles().stream()
            .filter(other -> other.content().builtIn() && !other.runsLike(bundle));
    Installation own =
        Installation.of(Stream.concat(Stream.of(bundle), builtIn).toList(), policy.confined());
    this.installation = own;
    this.sandbox =
        new WorkerSandbox(new Backend(() -> own, platform.images(), pool, StreamObserver.NONE, 0));
  }

  List<InstalledCodec> codecs() {
    return installation.codecs().stream().filter(codec -> codec.bundle().runsLike(bundle)).toList();
  }

  MediaCodec<Packet, Frame> decoder(InstalledCodec codec, MediaFormat format) {
    return sandbox.createDecoder(format, CodecChoice.named(codec.name()));
  }

  MediaCodec<Frame, Packet> encoder(InstalledCodec codec, MediaFormat format) {
    return sandbox.createEncoder(format, CodecChoice.named(codec.name()));
  }

  @Override
  public void close() {
    sandbox.close();
    pool.close();
  }
}
