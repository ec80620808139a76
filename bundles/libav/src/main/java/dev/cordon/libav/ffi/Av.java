package dev.cordon.libav.ffi;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The FFmpeg functions that Cordon calls. Each is looked up when it is first called. */
public enum Av {
  AV_AUDIO_FIFO_ALLOC,
  AV_AUDIO_FIFO_FREE,
  AV_AUDIO_FIFO_READ,
  AV_AUDIO_FIFO_RESET,
  AV_AUDIO_FIFO_SIZE,
  AV_AUDIO_FIFO_WRITE,
  AV_BSF_ALLOC,
  AV_BSF_FLUSH,
  AV_BSF_FREE,
  AV_BSF_GET_BY_NAME,
  AV_BSF_INIT,
  AV_BSF_RECEIVE_PACKET,
  AV_BSF_SEND_PACKET,
  AV_BUFFER_CREATE,
  AV_BUFFER_GET_OPAQUE,
  AV_BUFFER_REF,
  AV_BUFFER_UNREF,
  AV_BUFFERSINK_GET_FRAME,
  AV_BUFFERSRC_ADD_FRAME,
  AV_CODEC_IS_DECODER,
  AV_CODEC_ITERATE,
  AV_COLOR_SPACE_NAME,
  AV_DICT_ITERATE,
  AV_DICT_SET,
  AV_DYNAMIC_HDR_PLUS_ALLOC,
  AV_DYNAMIC_HDR_PLUS_FROM_T35,
  AV_DYNAMIC_HDR_PLUS_TO_T35,
  AV_FORCE_CPU_FLAGS,
  AV_FRAME_ALLOC,
  AV_FRAME_APPLY_CROPPING,
  AV_FRAME_COPY_PROPS,
  AV_FRAME_FREE,
  AV_FRAME_GET_BUFFER,
  AV_FRAME_GET_SIDE_DATA,
  AV_FRAME_MAKE_WRITABLE,
  AV_FRAME_MOVE_REF,
  AV_FRAME_REF,
  AV_FRAME_UNREF,
  AV_FREE,
  AV_GET_CPU_FLAGS,
  AV_GET_PIX_FMT,
  AV_GET_PIX_FMT_NAME,
  AV_GET_SAMPLE_FMT,
  AV_GUESS_FRAME_RATE,
  AV_GUESS_SAMPLE_ASPECT_RATIO,
  AV_HWDEVICE_CTX_CREATE,
  AV_HWDEVICE_FIND_TYPE_BY_NAME,
  AV_HWFRAME_CTX_ALLOC,
  AV_HWFRAME_CTX_INIT,
  AV_HWFRAME_GET_BUFFER,
  AV_HWFRAME_TRANSFER_DATA,
  AV_INTERLEAVED_WRITE_FRAME,
  AV_LOG_SET_LEVEL,
  AV_MALLOC,
  AV_MALLOCZ,
  AV_NEW_PACKET,
  AV_OPT_SET,
  AV_PACKET_ALLOC,
  AV_PACKET_FREE,
  AV_PACKET_NEW_SIDE_DATA,
  AV_PACKET_SIDE_DATA_GET,
  AV_PACKET_SIDE_DATA_NEW,
  AV_PACKET_UNREF,
  AV_PROBE_INPUT_BUFFER2,
  AV_READ_FRAME,
  AV_RESCALE_Q,
  AV_SAMPLES_SET_SILENCE,
  AV_STRERROR,
  AV_VERSION_INFO,
  AV_WRITE_FRAME,
  AV_WRITE_TRAILER,
  AVCODEC_ALIGN_DIMENSIONS2,
  AVCODEC_ALLOC_CONTEXT3,
  AVCODEC_DECODE_SUBTITLE2,
  AVCODEC_DEFAULT_GET_BUFFER2,
  AVCODEC_DESCRIPTOR_GET_BY_NAME,
  AVCODEC_ENCODE_SUBTITLE,
  AVCODEC_FIND_DECODER_BY_NAME,
  AVCODEC_FIND_ENCODER_BY_NAME,
  AVCODEC_FLUSH_BUFFERS,
  AVCODEC_FREE_CONTEXT,
  AVCODEC_GET_NAME,
  AVCODEC_OPEN2,
  AVCODEC_PARAMETERS_ALLOC,
  AVCODEC_PARAMETERS_COPY,
  AVCODEC_PARAMETERS_FREE,
  AVCODEC_PARAMETERS_FROM_CONTEXT,
  AVCODEC_PARAMETERS_TO_CONTEXT,
  AVCODEC_RECEIVE_FRAME,
  AVCODEC_RECEIVE_PACKET,
  AVCODEC_SEND_FRAME,
  AVCODEC_SEND_PACKET,
  AVFILTER_GRAPH_ALLOC,
  AVFILTER_GRAPH_CONFIG,
  AVFILTER_GRAPH_FREE,
  AVFILTER_GRAPH_GET_FILTER,
  AVFILTER_GRAPH_PARSE_PTR,
  AVFORMAT_ALLOC_CONTEXT,
  AVFORMAT_ALLOC_OUTPUT_CONTEXT2,
  AVFORMAT_CLOSE_INPUT,
  AVFORMAT_FIND_STREAM_INFO,
  AVFORMAT_FREE_CONTEXT,
  AVFORMAT_INDEX_GET_ENTRY,
  AVFORMAT_NEW_STREAM,
  AVFORMAT_OPEN_INPUT,
  AVFORMAT_SEEK_FILE,
  AVFORMAT_WRITE_HEADER,
  AVIO_ALLOC_CONTEXT,
  AVIO_CONTEXT_FREE,
  AVIO_FLUSH,
  AVIO_WRITE,
  AVSUBTITLE_FREE,
  SWR_ALLOC_SET_OPTS2,
  SWR_CONVERT,
  SWR_FREE,
  SWR_GET_OUT_SAMPLES,
  SWR_INIT,
  SWS_ALLOC_CONTEXT,
  SWS_FREE_CONTEXT,
  SWS_SCALE_FRAME;

  private static final int MAX_ARGUMENTS = 9;

  /**
   * Integers, pointers and rationals all travel as 64-bit words on x86-64 and arm64, variadic ones
   * too, and a function ignores arguments that it doesn't take. So one linked shape serves all;
   * each more costs milliseconds.
   */
  @SuppressWarnings("restricted")
  private static final MethodHandle CALL =
      Linker.nativeLinker()
          .downcallHandle(
              FunctionDescriptor.of(
                  JAVA_LONG,
                  Collections.nCopies(MAX_ARGUMENTS, JAVA_LONG).toArray(MemoryLayout[]::new)));

  private static volatile SymbolLookup libraries = unused -> Optional.empty();

  @SuppressWarnings("ImmutableEnumChecker") // Caches what the name determines.
  private volatile @Nullable MemorySegment address;

  /** Names the libraries in which functions are looked up. */
  public static void bind(SymbolLookup loaded) {
    libraries = loaded;
  }

  /** Returns the function's name in C. */
  public String symbol() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Calls a function that returns a pointer, 64 bits, a rational or nothing. */
  public long call(long... arguments) {
    MemorySegment function = address;
    if (function == null) {
      function = NativeCalls.find(libraries, symbol());
      address = function;
    }
    return invoke(function, arguments);
  }

  /** Calls a function of another library, or one that only a table leads to. */
  public static long callAt(long function, long... arguments) {
    return invoke(MemorySegment.ofAddress(function), arguments);
  }

  private static long invoke(MemorySegment function, long[] arguments) {
    long[] a = Arrays.copyOf(arguments, MAX_ARGUMENTS);
    try {
      return (long)
          CALL.invokeExact(function, a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8]);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError("native code throws no checked exception", e);
    }
  }

  /** Calls a function that returns an {@code int}, which is negative for an {@link AvError}. */
  public int status(long... arguments) {
    return (int) call(arguments);
  }

  /** Calls a function that fails only when memory runs out or its arguments are unusable. */
  public int checked(long... arguments) {
    return AvError.checkCall(status(arguments), symbol());
  }

  /** Calls a function that returns new memory. */
  public long allocate(long... arguments) {
    long pointer = call(arguments);
    if (pointer == 0) {
      throw AvError.outOfMemory();
    }
    return pointer;
  }

  /** Calls a function whose one argument is a name. */
  public long lookUp(String name) {
    try (Arena arena = Arena.ofConfined()) {
      return call(NativeCalls.string(arena, name).address());
    }
  }

  /** Calls a function that frees an object through a pointer to its pointer. */
  public void free(long pointer) {
    try (Arena arena = Arena.ofConfined()) {
      call(NativeCalls.longs(arena, pointer).address());
    }
  }
}
