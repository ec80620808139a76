package dev.cordon.itests.rogue;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import dev.cordon.media.Block;
import dev.cordon.media.Frame;
import dev.cordon.media.Key;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.NativeCalls;
import dev.cordon.spi.WorkContext;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;

/** A decoder that does what its format tells it to, as one that a file has taken over would. */
public final class RogueCodecs implements CodecFactory {
  private static final Key<String> ACTION = new Key<>("vendor.rogue.action", String.class);
  private static final Key<String> TARGET = new Key<>("vendor.rogue.target", String.class);
  private static final Key<String> OUTCOME = new Key<>("vendor.rogue.outcome", String.class);

  private final BundleContext bundleContext;

  RogueCodecs(BundleContext bundleContext) {
    this.bundleContext = bundleContext;
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    String action = format.get(ACTION, "");
    String outcome = format.get(TARGET).map(target -> attempt(action, target, context)).orElse("");
    return new CodecComponent<>() {
      @Override
      public MediaFormat outputFormat() {
        return MediaFormat.EMPTY.with(OUTCOME, outcome);
      }

      @Override
      public void process(Packet input, Consumer<Frame> output) {
        // Only a packet with content sets it off.
        int frameCount =
            input.data().isEmpty() ? 1 : misbehave(action, input.data().toArray(), context);
        for (int index = 0; index < frameCount; index++) {
          VideoFrame frame =
              VideoFrame.allocate(
                  context.blockPool(),
                  MediaFormat.rawVideo(PixelFormat.GRAY, 1024, 1024),
                  index,
                  1);
          frame.plane(0).data().fill((byte) 7);
          if (action.equals("scribble")) {
            MemorySegment samples = frame.plane(0).data();
            Thread.ofPlatform()
                .daemon()
                .start(() -> repeat(() -> samples.fill((byte) System.nanoTime()), 0));
          }
          output.accept(frame);
        }
      }
    };
  }

  private String attempt(String action, String target, WorkContext context) {
    try {
      switch (action) {
        case "load-class" -> bundleContext.getBundle().loadClass(target);
        case "load-from-owner" ->
            Stream.of(bundleContext.getBundles())
                .filter(bundle -> bundle.getSymbolicName().equals("dev.cordon.libav"))
                .findFirst()
                .orElseThrow()
                .loadClass(target);
        case "property" -> requireNonNull(System.getProperty(target));
        case "dirty-blank-mib" -> dirtyBlankMemory(Long.parseLong(target) << 20, context);
        case "trim-with-signals-blocked" -> trimWithSignalsBlocked();
        case "read-link" -> Files.readSymbolicLink(Path.of(target));
        case "open-from-threads" -> openFromThreads(Path.of(target));
        default -> Escapes.attempt(action, target);
      }
      return "succeeded";
    } catch (Exception | LinkageError e) {
      return "failed: " + e;
    }
  }

  /** Fails unless a new block is all zeros, and then fills it. */
  private static void dirtyBlankMemory(long sizeBytes, WorkContext context) {
    try (Block block = context.blockPool().allocate(sizeBytes)) {
      MemorySegment memory = block.memory();
      if (memory.get(ValueLayout.JAVA_BYTE, 0) != 0
          || memory.asSlice(1).mismatch(memory.asSlice(0, sizeBytes - 1)) >= 0) {
        throw new IllegalStateException("an earlier job's bytes are there");
      }
      memory.fill((byte) 7);
    }
  }

  /** Does what the C library may do as a thread ends. */
  private static void trimWithSignalsBlocked() {
    long onlySigsys = NativeCalls.longs(Arena.global(), 1L << 30, 0).address();
    long[] blocks = new long[400];
    Arrays.setAll(blocks, unused -> Escapes.libc("malloc", 100 << 10));
    // Its first call loads classes.
    Escapes.libc("free", 0);
    Escapes.libc("pthread_sigmask", 0, onlySigsys, 0);
    for (long block : blocks) {
      Escapes.libc("free", block);
    }
    Escapes.libc("pthread_sigmask", 1, onlySigsys, 0);
  }

  /** Fails if a thread is given another's file. */
  private static void openFromThreads(Path folder) throws Exception {
    List<Callable<Void>> readers = new ArrayList<>();
    for (String name : folder.toFile().list()) {
      readers.add(
          () -> {
            for (int round = 0; round < 300; round++) {
              if (!Files.readString(folder.resolve(name)).equals(name)) {
                throw new IllegalStateException(name + " had another's content");
              }
            }
            return null;
          });
    }
    try (ExecutorService threads = Executors.newFixedThreadPool(readers.size())) {
      for (Future<Void> reader : threads.invokeAll(readers)) {
        reader.get();
      }
    }
  }

  private static void repeat(Runnable action, long pauseMs) {
    while (true) {
      action.run();
      LockSupport.parkNanos(pauseMs * 1_000_000);
    }
  }

  private static int misbehave(String action, byte[] packet, WorkContext context) {
    switch (action) {
      case "segfault" -> Escapes.libc("strlen", 8);
      case "hang" -> {
        while (true) {
          LockSupport.park();
        }
      }
      case "throw" -> throw new IllegalStateException("\033[2Jbroken\nline");
      case "complain" ->
          throw new MediaException(MediaException.Kind.CRASHED, "\033[2Jbroken\nline");
      case "garble" -> Escapes.sendToHost("\1\0\0\0no message at all".getBytes(US_ASCII));
      case "say" -> {
        Escapes.sendToHost(packet);
        repeat(() -> {}, 1000);
      }
      case "shout" -> repeat(() -> Escapes.sendToHost(packet), 0);
      case "mutter" -> repeat(() -> Escapes.sendToHost(packet), 200);
      case "log" -> repeat(() -> System.err.println("\033[2J".repeat(200)), 0);
      case "threads" ->
          repeat(
              () -> new Thread(null, () -> repeat(() -> {}, 1000), "idle", 128 << 10).start(), 4);
      case "hide-memory" -> repeat(() -> Escapes.hideMemory(16 << 20), 5);
      case "scribble" -> {}
      case "endless" -> {
        return Integer.MAX_VALUE;
      }
      case "hoard" -> {
        while (true) {
          context.blockPool().allocate(64 << 20);
        }
      }
      case "leak" -> context.blockPool().allocate(1);
      case "flood" -> {
        return 2000;
      }
      default -> throw new IllegalArgumentException(action);
    }
    return 1;
  }
}
