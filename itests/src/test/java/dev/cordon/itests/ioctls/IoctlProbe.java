package dev.cordon.itests.ioctls;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.cordon.media.Frame;
import dev.cordon.media.Key;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.NativeCalls;
import dev.cordon.spi.WorkContext;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Sends the request that a format names to its first device, and answers with the errno, or 0. */
@SuppressWarnings("restricted")
public final class IoctlProbe implements BundleActivator, CodecFactory {
  private static final int OPEN_WITHOUT_CONTROLLING = 0x102;
  private static final Linker LINKER = Linker.nativeLinker();
  private static final MethodHandle CALL =
      LINKER.downcallHandle(
          FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_LONG),
          Linker.Option.captureCallState("errno"),
          Linker.Option.firstVariadicArg(2));

  @Override
  public void start(BundleContext context) {
    context.registerService(CodecFactory.class, this, null);
  }

  @Override
  public void stop(BundleContext context) {}

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    int errno =
        format
            .get(new Key<>("vendor.acme.request", Long.class))
            .map(request -> send(context.devices().getFirst(), request))
            .orElse(0);
    return new CodecComponent<>() {
      @Override
      public MediaFormat outputFormat() {
        return MediaFormat.EMPTY.with(new Key<>("vendor.acme.errno", Integer.class), errno);
      }

      @Override
      public void process(Packet input, Consumer<Frame> output) {}
    };
  }

  private static int send(Path device, long request) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment state = arena.allocate(Linker.Option.captureStateLayout());
      long path = NativeCalls.string(arena, device.toString()).address();
      int descriptor = call("open", state, path, OPEN_WITHOUT_CONTROLLING, 0);
      int result = call("ioctl", state, descriptor, request, arena.allocate(4096).address());
      int errno = result < 0 ? state.get(JAVA_INT, 0) : 0;
      call("close", state, descriptor, 0, 0);
      return errno;
    }
  }

  private static int call(String name, MemorySegment state, long first, long second, long third) {
    MemorySegment function = NativeCalls.find(LINKER.defaultLookup(), name);
    try {
      return (int) CALL.invokeExact(function, state, first, second, third);
    } catch (Throwable e) {
      throw new LinkageError(name, e);
    }
  }
}
