package dev.cordon.sandbox.worker;

import static java.util.Objects.requireNonNull;

import dev.cordon.media.MediaException;
import dev.cordon.sandbox.memory.HeapGrowth;
import dev.cordon.sandbox.memory.Mapping;
import dev.cordon.sandbox.memory.SharedBlockPool;
import dev.cordon.sandbox.os.OperatingSystem;
import dev.cordon.sandbox.wire.BlockLedger;
import dev.cordon.sandbox.wire.Connection;
import dev.cordon.sandbox.wire.Envelope;
import dev.cordon.sandbox.wire.Message;
import dev.cordon.sandbox.wire.ProtocolException;
import dev.cordon.sandbox.wire.WorkerArguments;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A worker's entry point. Its main thread reads the socket and hands each message to its session.
 */
public final class WorkerMain {
  private final WorkerArguments arguments;
  private final SharedBlockPool blockPool;
  private final BlockLedger ledger;
  private final Connection host;
  private final Map<Integer, SessionLink> sessions = new ConcurrentHashMap<>();
  private final List<Thread> sessionThreads = new ArrayList<>();
  private @Nullable BundleServices services;

  private final CompletableFuture<BundleServices> felix;

  private WorkerMain(WorkerArguments arguments, CompletableFuture<BundleServices> felix) {
    this.felix = felix;
    this.arguments = arguments;
    OperatingSystem.HostChannels channels =
        OperatingSystem.current().connectToHost(arguments.sharedBytes());
    this.blockPool = new SharedBlockPool(new Mapping(channels.ownMemory(), /* guarded= */ false));
    this.ledger =
        new BlockLedger(blockPool, new Mapping(channels.hostMemory(), /* guarded= */ false));
    this.host = Connection.toHost(channels.socket(), ledger);
  }

  /** Serves the host until it closes the socket. */
  public static void main(String[] words) {
    // A thread that dies would leave a request unanswered. The host handles a dead worker better.
    Thread.setDefaultUncaughtExceptionHandler(
        (unused, failure) -> {
          failure.printStackTrace(System.err);
          Runtime.getRuntime().halt(1);
        });
    WorkerArguments arguments = WorkerArguments.parse(words);
    // Felix only reads the manifests meanwhile. No bundle's code loads before START.
    CompletableFuture<BundleServices> felix =
        CompletableFuture.supplyAsync(
            () -> BundleServices.open(arguments.storage()),
            Thread.ofPlatform().name("felix-start")::start);
    WorkerMain worker = new WorkerMain(arguments, felix);
    OperatingSystem.current().lockDownWorker(!arguments.devices().isEmpty(), arguments.confined());
    worker.serve();
    Runtime.getRuntime().halt(0);
  }

  private void serve() {
    HeapGrowth heap = new HeapGrowth();
    for (Optional<Envelope> next = host.receive(); next.isPresent(); next = host.receive()) {
      int session = next.get().session();
      Message message = next.get().message();
      if (session == Envelope.CONTROL_SESSION) {
        host.send(session, control(message));
      } else if (!open(session, message)) {
        SessionLink link = sessions.get(session);
        if (link != null) {
          link.deliver(message);
        }
      }
      heap.check();
    }
  }

  private Message.Reply control(Message message) {
    return switch (message) {
      case Message.Command command when command == Message.Command.START -> {
        services = felix.join();
        services.startBundles();
        yield new Message.Done();
      }
      case Message.Command command when command == Message.Command.RESET -> reset();
      case Message.Command command when command == Message.Command.EXIT -> {
        Runtime.getRuntime().halt(0);
        throw new AssertionError("halt returned");
      }
      case Message.SelfTest test ->
          new Message.Findings(
              OperatingSystem.current().attemptEscapes(Path.of(test.folder()), test.hostPid()));
      case Message.NameEngine ask -> nameEngine(ask);
      default -> throw new ProtocolException(message + " is not for the worker itself");
    };
  }

  private Message.Reply nameEngine(Message.NameEngine ask) {
    try {
      return new Message.Findings(
          requireNonNull(services).codecFactory(ask.bundle()).engine(ask.codec()).stream()
              .toList());
    } catch (MediaException e) {
      return new Message.Failure(e.kind(), e.getMessage());
    }
  }

  /** Starts a session, if that is what the message asks for. */
  private boolean open(int id, Message message) {
    Function<SessionLink, SessionHandler> handler =
        switch (message) {
          case Message.OpenCodec unused -> link -> new CodecSession(link, requireNonNull(services));
          case Message.OpenExtractor unused ->
              link -> new ExtractorSession(link, requireNonNull(services));
          case Message.OpenMuxer unused -> link -> new MuxerSession(link, requireNonNull(services));
          default -> null;
        };
    if (handler == null) {
      return false;
    }
    SessionLink link = new SessionLink(id, host, blockPool, arguments.devices(), message);
    link.deliver(message);
    sessions.put(id, link);
    sessionThreads.removeIf(thread -> !thread.isAlive());
    sessionThreads.add(
        Thread.ofPlatform()
            .name("session-" + id)
            .start(
                () -> {
                  link.serve(handler.apply(link));
                  sessions.remove(id);
                }));
    return true;
  }

  private Message.Reply reset() {
    try {
      for (Thread thread : sessionThreads) {
        thread.join();
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
    sessionThreads.clear();
    return ledger.settle() && blockPool.isUnused()
        ? new Message.Size(blockPool.takeReachedBytes())
        : new Message.Failure(MediaException.Kind.LIMIT, "a codec kept frames after it was closed");
  }
}
