package dev.cordon.session;

import dev.cordon.CodecChoice;
import dev.cordon.Destination;
import dev.cordon.MediaCodec;
import dev.cordon.MediaCodecInfo;
import dev.cordon.MediaExtractor;
import dev.cordon.MediaMuxer;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.bundle.CodecBundle;
import dev.cordon.bundle.WorkerImages;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import dev.cordon.registry.Installation;
import dev.cordon.registry.InstalledCodec;
import dev.cordon.registry.Registry;
import dev.cordon.sandbox.host.Session;
import dev.cordon.sandbox.host.Worker;
import dev.cordon.sandbox.host.WorkerImage;
import dev.cordon.sandbox.host.WorkerPool;
import dev.cordon.sandbox.wire.Message;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A sandbox: it borrows a worker for each image that its job needs, when it first needs it. */
public final class WorkerSandbox implements Sandbox {
  private final Registry registry;
  private final WorkerImages images;
  private final WorkerPool pool;
  private final Map<WorkerImage, Worker> workers = new HashMap<>();
  private final List<Worker> borrowed = new ArrayList<>();
  private final Map<AutoCloseable, Runnable> closers = new ConcurrentHashMap<>();
  private boolean closed;

  public WorkerSandbox(Registry registry, WorkerImages images, WorkerPool pool) {
    this.registry = registry;
    this.images = images;
    this.pool = pool;
  }

  /** Returns the codecs that are installed now. */
  public Installation installation() {
    return registry.current();
  }

  @Override
  public MediaExtractor openExtractor(Source source) {
    SourceServer server = new SourceServer(source);
    Worker worker =
        closingOnFailure(server::close, () -> Failures.naming(source.name(), this::softwareWorker));
    RemoteExtractor extractor = new RemoteExtractor(source.name(), server, worker, closers::remove);
    return start(extractor, extractor::open, extractor::close);
  }

  @Override
  public MediaMuxer createMuxer(Contents contents, Destination destination) {
    DraftServer draft = new DraftServer(destination);
    RemoteMuxer muxer =
        new RemoteMuxer(
            destination.name(),
            draft,
            contents,
            closingOnFailure(draft::close, this::softwareWorker),
            closers::remove);
    return start(muxer, muxer::open, muxer::close);
  }

  @Override
  public MediaCodec<Packet, Frame> createDecoder(MediaFormat format, CodecChoice choice) {
    return createDecoder(format, choice, format.type());
  }

  /** Creates a decoder whose failures name {@code subject}. */
  public MediaCodec<Packet, Frame> createDecoder(
      MediaFormat format, CodecChoice choice, String subject) {
    return Failures.naming(
        subject, () -> createCodec(Message.Role.DECODER, Frame.class, format, choice, subject));
  }

  @Override
  public MediaCodec<Frame, Packet> createEncoder(MediaFormat format, CodecChoice choice) {
    return createEncoder(format, choice, format.type());
  }

  /** Creates an encoder whose failures name {@code subject}. */
  public MediaCodec<Frame, Packet> createEncoder(
      MediaFormat format, CodecChoice choice, String subject) {
    return Failures.naming(
        subject, () -> createCodec(Message.Role.ENCODER, Packet.class, format, choice, subject));
  }

  /** Creates the stage that brings frames into a raw format; see {@code ConverterFactory}. */
  public MediaCodec<Frame, Frame> createConverter(MediaFormat target, String subject) {
    return Failures.naming(
        subject,
        () ->
            openCodec(
                softwareWorker(),
                new Message.OpenCodec(Message.Role.CONVERTER, "", "", target),
                Frame.class,
                subject,
                null));
  }

  private <I extends Work, O extends Work> MediaCodec<I, O> createCodec(
      Message.Role role,
      Class<O> outputType,
      MediaFormat format,
      CodecChoice choice,
      String subject) {
    Installation installation = registry.current();
    boolean encoder = role == Message.Role.ENCODER;
    InstalledCodec codec =
        installation.candidates(encoder, format, choice).stream()
            .findFirst()
            .orElseThrow(() -> installation.noCodecFor(encoder, format, choice));
    Worker worker = worker(images.running(codec.bundle(), installation.bundles()));
    return openCodec(
        worker,
        new Message.OpenCodec(role, codec.bundleName(), codec.name(), format),
        outputType,
        subject,
        codec);
  }

  private <I extends Work, O extends Work> MediaCodec<I, O> openCodec(
      Worker worker,
      Message.OpenCodec request,
      Class<O> outputType,
      String subject,
      @Nullable MediaCodecInfo info) {
    Session session = worker.openSession(null);
    MediaFormat outputFormat =
        closingOnFailure(
            session::close, () -> session.call(request, Message.Opened.class).format());
    RemoteCodec<I, O> codec =
        new RemoteCodec<>(session, outputType, outputFormat, subject, info, closers::remove);
    return start(codec, () -> {}, codec::close);
  }

  /** Opens something that closes with this sandbox, even while it is being opened. */
  private <T extends AutoCloseable> T start(T resource, Runnable open, Runnable close) {
    closers.put(resource, close);
    return closingOnFailure(
        close,
        () -> {
          checkOpen();
          open.run();
          return resource;
        });
  }

  private static <T> T closingOnFailure(Runnable close, Supplier<T> action) {
    try {
      return action.get();
    } catch (RuntimeException e) {
      close.run();
      throw e;
    }
  }

  /** Returns the worker of the built-in bundles. */
  public Worker softwareWorker() {
    List<CodecBundle> bundles = registry.current().bundles();
    if (bundles.stream().noneMatch(CodecBundle::builtIn)) {
      throw MediaException.unsupported(
          "Cordon's built-in bundles are missing; add dev.cordon:cordon-built-in to the class path"
              + " or the container");
    }
    return worker(images.software(bundles));
  }

  /** A worker that has died is replaced, and kept until the end for the sake of its frames. */
  private synchronized Worker worker(WorkerImage image) {
    checkOpen();
    Worker worker = workers.get(image);
    if (worker == null || !worker.isAlive()) {
      worker = pool.acquire(image);
      workers.put(image, worker);
      borrowed.add(worker);
    }
    return worker;
  }

  private synchronized void checkOpen() {
    if (closed) {
      throw Failures.closed();
    }
  }

  @Override
  public synchronized List<Long> workerPids() {
    return workers.values().stream()
        .filter(Worker::isAlive)
        .map(worker -> (long) worker.pid())
        .toList();
  }

  @Override
  public void close() {
    List<Worker> toRelease;
    synchronized (this) {
      closed = true;
      toRelease = List.copyOf(borrowed);
      borrowed.clear();
      workers.clear();
    }
    closers.values().forEach(Runnable::run);
    toRelease.forEach(pool::release);
  }
}
