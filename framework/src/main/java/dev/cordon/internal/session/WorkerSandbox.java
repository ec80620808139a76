package dev.cordon.internal.session;

import dev.cordon.CodecChoice;
import dev.cordon.Destination;
import dev.cordon.MediaCodec;
import dev.cordon.MediaCodecInfo;
import dev.cordon.MediaExtractor;
import dev.cordon.MediaMuxer;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.internal.codec.Backend;
import dev.cordon.internal.codec.BorrowedWorkers;
import dev.cordon.internal.codec.CodecLock;
import dev.cordon.internal.codec.CodecOpener;
import dev.cordon.internal.codec.DestinationServer;
import dev.cordon.internal.codec.Failures;
import dev.cordon.internal.codec.KeyChecks;
import dev.cordon.internal.codec.LimitedMuxer;
import dev.cordon.internal.codec.MediaLimits;
import dev.cordon.internal.codec.OpenCodec;
import dev.cordon.internal.codec.RemoteCodec;
import dev.cordon.internal.codec.RemoteExtractor;
import dev.cordon.internal.codec.RemoteMuxer;
import dev.cordon.internal.codec.SourceServer;
import dev.cordon.internal.codec.StreamState;
import dev.cordon.internal.codec.Warnings;
import dev.cordon.internal.codec.WorkerChannel;
import dev.cordon.internal.swap.SwappingChannel;
import dev.cordon.internal.swap.WorkerDecoders;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import dev.cordon.sandbox.host.MemoryClaim;
import dev.cordon.sandbox.host.Session;
import dev.cordon.sandbox.host.Worker;
import dev.cordon.sandbox.wire.Message;
import dev.cordon.spi.AcceptedFormats;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A sandbox: it borrows a worker for each image that its job needs, when it first needs it. */
public final class WorkerSandbox implements Sandbox {
  private final Backend backend;
  private final MediaLimits limits;
  private final AcceptedFormats accepted;
  private final SandboxResources resources;
  private final JobMemory memory;
  private final BorrowedWorkers workers;
  private final Map<AutoCloseable, Runnable> closers = new ConcurrentHashMap<>();

  /** Made in advance, so that a close gets under way on a full heap. */
  private final Runnable closeSessions = this::closeAllSessions;

  /** Opens a sandbox for Cordon's own clips, which is no job of the application's. */
  public WorkerSandbox(Backend backend) {
    this(
        backend,
        MediaLimits.usual(),
        AcceptedFormats.ALL,
        new SandboxResources(backend, backend.pool().usualLoan(), unused -> {}, () -> {}),
        new JobMemory(MemoryClaim.NONE, MediaLimits.usual()));
  }

  WorkerSandbox(
      Backend backend,
      MediaLimits limits,
      AcceptedFormats accepted,
      SandboxResources resources,
      JobMemory memory) {
    this.memory = memory;
    this.backend = backend;
    this.limits = limits;
    this.accepted = accepted;
    this.resources = resources;
    this.workers = resources.workers;
  }

  /** Returns the containers and codecs that this job may read. */
  public AcceptedFormats acceptedFormats() {
    return accepted;
  }

  /** Refuses an output, such as a join's, whose length the inputs' headers tell. */
  public void checkDuration(String subject, long durationUs) {
    Failures.checking(subject, () -> limits.checkDuration(durationUs));
  }

  public int codecThreads() {
    return backend.pool().codecThreads();
  }

  /** Returns the codecs that are installed now. */
  public Installation installation() {
    return backend.installation().get();
  }

  @Override
  public MediaExtractor openExtractor(Source source) {
    return openExtractor(source, false);
  }

  /** Opens media; at a {@code glance}, only as far as one picture needs. */
  public MediaExtractor openExtractor(Source source, boolean glance) {
    resources.noteInput(source.name());
    SourceServer server = new SourceServer(source, limits);
    Worker worker =
        closingOnFailure(
            server::close,
            () -> Failures.naming(source.name(), () -> workers.reading(server, accepted)));
    RemoteExtractor extractor =
        new RemoteExtractor(
            source.name(), server, worker, limits, accepted, forgetting(server::close));
    return start(extractor, () -> extractor.open(glance), extractor::close);
  }

  @Override
  public MediaMuxer createMuxer(Contents contents, Destination destination) {
    DestinationServer draft = new DestinationServer(destination, limits);
    Worker worker = closingOnFailure(draft::close, () -> workers.writing(contents));
    RemoteMuxer muxer =
        new RemoteMuxer(destination.name(), draft, contents, worker, forgetting(draft::close));
    return new LimitedMuxer(start(muxer, muxer::open, muxer::close), destination.name(), limits);
  }

  /** Opens an output that the caller fills by itself, within the same limits. */
  public DestinationServer openDraft(Destination destination) {
    return new DestinationServer(destination, limits);
  }

  private Consumer<AutoCloseable> forgetting(Runnable closeFile) {
    Runnable letGo = resources.hold(closeFile);
    return resource -> {
      letGo.run();
      forget(resource);
    };
  }

  /** Whatever will call this keeps the sandbox reachable, and so open. */
  private void forget(AutoCloseable resource) {
    closers.remove(resource);
  }

  @Override
  public MediaCodec<Packet, Frame> createDecoder(MediaFormat format, CodecChoice choice) {
    return warningOfUnknownKeys(format, createDecoder(format, choice, format.type()));
  }

  /** Creates a decoder whose failures name {@code subject}. */
  public RemoteCodec<Packet, Frame> createDecoder(
      MediaFormat format, CodecChoice choice, String subject) {
    MediaFormat checked =
        Failures.naming(subject, () -> limits.applyTo(KeyChecks.forDecoder(format)));
    return createCodec(
        Frame.class,
        subject,
        CodecMemory.ofDecoderBytes(checked),
        () -> linkDecoder(checked, choice));
  }

  @Override
  public MediaCodec<Frame, Packet> createEncoder(MediaFormat format, CodecChoice choice) {
    return warningOfUnknownKeys(format, createEncoder(format, choice, format.type()));
  }

  /** Creates an encoder whose failures name {@code subject}. */
  public RemoteCodec<Frame, Packet> createEncoder(
      MediaFormat format, CodecChoice choice, String subject) {
    MediaFormat checked = Failures.naming(subject, () -> KeyChecks.forEncoder(format));
    return createCodec(
        Packet.class,
        subject,
        CodecMemory.ofEncoderBytes(checked),
        () -> linkEncoder(checked, choice));
  }

  /** They can't be refused: one may be a vendor's extractor's, or meant for a vendor's codec. */
  private static <I extends Work, O extends Work> MediaCodec<I, O> warningOfUnknownKeys(
      MediaFormat format, RemoteCodec<I, O> codec) {
    for (String name : KeyChecks.unknownTo(codec.info(), format)) {
      codec.warn(codec.info().name() + " has no key '" + name + "', so that has no effect");
    }
    return codec;
  }

  /** Creates the stage that brings frames into a raw format; see {@code ConverterFactory}. */
  public MediaCodec<Frame, Frame> createConverter(MediaFormat target, String subject) {
    return createCodec(Frame.class, subject, 0, () -> linkConverter(target));
  }

  private <I extends Work, O extends Work> RemoteCodec<I, O> createCodec(
      Class<O> outputType, String subject, long expectedBytes, Supplier<RemoteCodec.Link> link) {
    Failures.checking(subject, workers::checkOpen);
    Runnable giveUpRoom = Failures.naming(subject, () -> memory.reserve(expectedBytes));
    RemoteCodec<I, O> codec =
        new RemoteCodec<>(
            closingOnFailure(giveUpRoom, () -> Failures.naming(subject, link)),
            outputType,
            subject,
            limits,
            closed -> {
              giveUpRoom.run();
              forget(closed);
            });
    return start(codec, () -> {}, codec::close);
  }

  private RemoteCodec.Link linkDecoder(MediaFormat format, CodecChoice choice) {

    CodecLock lock = new CodecLock();
    Warnings warnings = new Warnings();
    Installation installation = installation();
    CodecOpener opener =
        new CodecOpener(backend, workers, Message.Role.DECODER, format, accepted, choice, warnings);
    // Where there is no decoder, accepting the format would not help.
    if (!opener.candidates(installation).isEmpty()) {
      accepted.require(format.type());
    }
    OpenCodec first = opener.openBest(installation);
    SwappingChannel channel =
        new WorkerDecoders(backend, opener, lock, warnings).startOn(first, installation);
    return new RemoteCodec.Link(
        lock,
        channel,
        warnings,
        first.outputFormat(),
        channel::info,
        frames -> limits.checkDecoded(format, frames));
  }

  /** An encoder's state can't be made again, so its stream ends where it began. */
  private RemoteCodec.Link linkEncoder(MediaFormat format, CodecChoice choice) {
    CodecLock lock = new CodecLock();
    Warnings warnings = new Warnings();
    CodecOpener opener =
        new CodecOpener(backend, workers, Message.Role.ENCODER, format, accepted, choice, warnings);
    OpenCodec codec = opener.openBest(installation());
    WorkerChannel channel =
        new WorkerChannel(
            lock,
            codec.session(),
            Packet.class,
            warnings,
            failure -> opener.report(codec.info(), codec.session().worker(), failure),
            codec::close);
    return new RemoteCodec.Link(
        lock, channel, warnings, codec.outputFormat(), codec::info, unused -> {});
  }

  private RemoteCodec.Link linkConverter(MediaFormat target) {
    CodecLock lock = new CodecLock();
    Warnings warnings = new Warnings();
    Session session = softwareWorker().openSession(null);
    Message.Request open =
        new Message.OpenCodec(
            Message.Role.CONVERTER, "", "", target, backend.pool().processorShare(), accepted);
    MediaFormat output =
        closingOnFailure(session::close, () -> session.call(open, Message.Opened.class).format());
    return new RemoteCodec.Link(
        lock,
        new WorkerChannel(lock, session, Frame.class, warnings, unused -> {}, session::close),
        warnings,
        output,
        null,
        unused -> {});
  }

  /** Opens something that closes with this sandbox, even while it is being opened. */
  private <T extends AutoCloseable> T start(T resource, Runnable open, Runnable close) {
    closers.put(resource, close);
    return closingOnFailure(
        close,
        () -> {
          workers.checkOpen();
          open.run();
          return resource;
        });
  }

  private static <T> T closingOnFailure(Runnable close, Supplier<T> action) {
    try {
      return action.get();
    } catch (RuntimeException | Error e) {
      close.run();
      throw e;
    }
  }

  /** Returns the decoders and encoders that are open here. */
  public List<StreamState> streams() {
    return closers.keySet().stream()
        .flatMap(
            open ->
                open instanceof RemoteCodec<?, ?> codec ? codec.state().stream() : Stream.empty())
        .toList();
  }

  /** Returns the library that runs a codec, if the codec is available and its bundle tells. */
  public Optional<String> engineOf(String codecName) {
    Installation installation = installation();
    return installation
        .named(codecName)
        .filter(MediaCodecInfo::isAvailable)
        .flatMap(codec -> workers.engineOf((InstalledCodec) codec, installation));
  }

  /** Returns the worker of the built-in bundles. */
  public Worker softwareWorker() {
    return workers.software();
  }

  @Override
  public List<Long> workerPids() {
    return workers.pids();
  }

  /**
   * Runs an action once this is closed, or was dropped and collected. So the action must not lead
   * back here.
   */
  public void whenClosed(Runnable action) {
    resources.whenReleased(action);
  }

  @Override
  public void close() {
    resources.release(closeSessions);
  }

  private void closeAllSessions() {
    closers.values().forEach(Runnable::run);
  }
}
