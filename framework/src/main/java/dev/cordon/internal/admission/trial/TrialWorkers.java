package dev.cordon.internal.admission.trial;

import dev.cordon.CodecChoice;
import dev.cordon.MediaCodec;
import dev.cordon.MediaExtractor;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.registry.InstalledBundle;
import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.internal.codec.Backend;
import dev.cordon.internal.codec.StreamObserver;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.sandbox.host.WorkerPolicy;
import dev.cordon.sandbox.host.WorkerPool;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where one bundle is tried. Its workers serve nothing else, and end with it. */
final class TrialWorkers implements AutoCloseable {
  private static final Duration STALL_LIMIT = Duration.ofSeconds(20);

  /** For the largest clips of a trial, and a second worker that reads them. */
  private static final long CODEC_BYTES = 128L << 20;

  private final WorkerPool pool;
  private final Installation installation;
  private final InstalledBundle bundle;
  private final Sandbox sandbox;

  TrialWorkers(Backend platform, WorkerPolicy policy, InstalledBundle bundle) {
    this.bundle = bundle;
    this.pool =
        platform
            .pool()
            .openBeside(
                new WorkerPolicy(
                    policy.confined(),
                    policy.limits().stallingAtMost(STALL_LIMIT),
                    false,
                    0,
                    // A published speed is that of the whole machine.
                    Runtime.getRuntime().availableProcessors(),
                    policy.libraryPath(),
                    policy.systemEngines(),
                    policy.startCache()),
                CODEC_BYTES);
    Stream<InstalledBundle> builtIn =
        platform.installation().get().bundles().stream()
            .filter(
                other -> other.content().builtIn() && !other.content().equals(bundle.content()));
    Installation own =
        Installation.of(Stream.concat(Stream.of(bundle), builtIn).toList(), policy.confined());
    this.installation = own;
    this.sandbox =
        new WorkerSandbox(new Backend(() -> own, platform.images(), pool, StreamObserver.NONE, 0));
  }

  List<InstalledCodec> codecs() {
    return installation.codecs().stream().filter(codec -> codec.bundle().runsLike(bundle)).toList();
  }

  Optional<InstalledCodec> ownDecoder(String type) {
    return own(false, type);
  }

  Optional<InstalledCodec> ownEncoder(String type) {
    return own(true, type);
  }

  private Optional<InstalledCodec> own(boolean encoder, String type) {
    return codecs().stream()
        .filter(codec -> codec.isEncoder() == encoder && codec.types().contains(type))
        .findFirst();
  }

  MediaExtractor extractor(Source source) {
    return sandbox.openExtractor(source);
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
