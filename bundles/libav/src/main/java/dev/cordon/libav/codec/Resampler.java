package dev.cordon.libav.codec;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.ffi.AvOptions;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.mapping.ChannelLayout;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Block;
import dev.cordon.media.BlockPool;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PcmEncoding;
import java.lang.foreign.Arena;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An {@code SwrContext}: converts sound of one {@link SampleSpec} to another. */
final class Resampler implements AutoCloseable {
  private static final int PACKED_BYTES = 3;

  private final SampleSpec from;
  private final SampleSpec to;
  private final long context;

  /** Arrays of one plane, which is all that interleaved sound has. */
  private final MemorySegment inputPlane = Arena.ofAuto().allocate(JAVA_LONG);

  private final MemorySegment outputPlane = Arena.ofAuto().allocate(JAVA_LONG);

  Resampler(SampleSpec from, SampleSpec to) {
    this.from = from;
    this.to = to;
    try (Arena arena = Arena.ofConfined()) {
      long result = arena.allocate(JAVA_LONG).address();
      long fromLayout = arena.allocate(ChannelLayout.BYTES, Long.BYTES).address();
      long toLayout = arena.allocate(ChannelLayout.BYTES, Long.BYTES).address();
      // Channels whose speakers aren't known on one side keep their order.
      boolean unlabelled =
          from.layout().count() == to.layout().count()
              && (from.layout().mask() == 0 || to.layout().mask() == 0);
      (unlabelled ? to : from).layout().write(fromLayout);
      to.layout().write(toLayout);
      Av.SWR_ALLOC_SET_OPTS2.checked(
          result,
          toLayout,
          to.sampleFormat(),
          to.rateHz(),
          fromLayout,
          from.sampleFormat(),
          from.rateHz(),
          0,
          0);
      context = Memory.get(result);
    }
    // Without this, a downmix of floats can exceed full scale.
    AvOptions.set(context, Map.of("rematrix_maxval", "1"));
    if (from.layout().count() == 1 && to.layout().count() == 2) {
      // Each side gets the sound whole, and not 3 dB down.
      AvOptions.set(context, Map.of("rematrix_volume", Double.toString(Math.sqrt(2))));
    }
    int status = Av.SWR_INIT.status(context);
    if (status < 0) {
      close();
      throw AvError.toException(
          status,
          MediaException.Kind.UNSUPPORTED,
          from.layout().count()
              + " channels at "
              + from.rateHz()
              + " Hz can't be converted to "
              + to.layout().count()
              + " at "
              + to.rateHz()
              + " Hz");
    }
  }

  /** Returns {@code current} if it takes {@code from}; else closes it and returns one that does. */
  static Resampler reuseOrReplace(@Nullable Resampler current, SampleSpec from, SampleSpec to) {
    if (current != null && current.takes(from)) {
      return current;
    }
    Resampler replacement = new Resampler(from, to);
    if (current != null) {
      current.close();
    }
    return replacement;
  }

  boolean takes(SampleSpec spec) {
    return from.equals(spec);
  }

  /** Returns the planes of a frame, which are valid until the arena closes or the next call. */
  long planesOf(AudioFrame frame, Arena arena) {
    MemorySegment samples = frame.samples();
    if (frame.encoding() == PcmEncoding.S24) {
      MemorySegment wide =
          arena.allocate(MemoryLayout.sequenceLayout(samples.byteSize() / PACKED_BYTES, JAVA_INT));
      for (long index = 0; index < samples.byteSize() / PACKED_BYTES; index++) {
        MemorySegment.copy(
            samples, index * PACKED_BYTES, wide, index * Integer.BYTES + 1, PACKED_BYTES);
      }
      samples = wide;
    }
    inputPlane.set(JAVA_LONG, 0, samples.address());
    return inputPlane.address();
  }

  /** Converts into planes that have room for {@code capacity}, and returns the samples written. */
  int convert(long outputPlanes, int capacity, long inputPlanes, int sampleCount) {
    return Av.SWR_CONVERT.checked(context, outputPlanes, capacity, inputPlanes, sampleCount);
  }

  /** Converts into shared memory. No input planes ask for what the filter holds back. */
  AudioFrame toFrame(
      long inputPlanes, int sampleCount, MediaFormat format, BlockPool pool, long timeUs) {
    int capacity =
        from.rateHz() == to.rateHz()
            ? sampleCount
            : Av.SWR_GET_OUT_SAMPLES.checked(context, sampleCount);
    PcmEncoding encoding = PcmEncoding.of(format);
    int channels = to.layout().count();
    try (Block block =
        pool.allocate(
            (long) capacity
                * channels
                * (encoding == PcmEncoding.S16 ? Short.BYTES : Integer.BYTES))) {
      MemorySegment samples = block.memory();
      outputPlane.set(JAVA_LONG, 0, samples.address());
      int written = convert(outputPlane.address(), capacity, inputPlanes, sampleCount);
      if (encoding == PcmEncoding.S24) {
        for (long index = 0; index < (long) written * channels; index++) {
          MemorySegment.copy(
              samples, index * Integer.BYTES + 1, samples, index * PACKED_BYTES, PACKED_BYTES);
        }
      }
      return new AudioFrame(format, block.retain(), 0, written, timeUs);
    }
  }

  @Override
  public void close() {
    Av.SWR_FREE.free(context);
  }
}
