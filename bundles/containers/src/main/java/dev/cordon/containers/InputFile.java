package dev.cordon.containers;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.ffi.AvOptions;
import dev.cordon.libav.ffi.Callback;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.media.MediaException;
import dev.cordon.spi.AcceptedFormats;
import dev.cordon.spi.ByteSource;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.util.Map;
import java.util.Optional;

/**
 * An {@code AVFormatContext} whose header has been read.
 *
 * @param container Cordon's name for what the content turned out to be
 */
record InputFile(
    long pointer, HostIo io, String container, ByteSource source, AcceptedFormats accepted)
    implements AutoCloseable {
  /** As much junk as may come before the first frame. */
  private static final int MAX_PROBE_BYTES = 4 << 20;

  private static final long REFUSE_TO_OPEN = Callback.pointerTo((context, io, url) -> AvError.IO);

  /** Returns nothing for content that is in none of Cordon's containers. */
  static Optional<InputFile> open(ByteSource source, AcceptedFormats accepted) {
    HostIo io = HostIo.reading(source);
    Optional<InputFile> file = Optional.empty();
    try (Arena arena = Arena.ofConfined()) {
      long result = arena.allocate(JAVA_LONG).address();
      long noName = NativeCalls.string(arena, "").address();
      int score =
          Av.AV_PROBE_INPUT_BUFFER2.status(io.pointer(), result, noName, 0, 0, MAX_PROBE_BYTES);
      io.check();
      long demuxer = Memory.get(result);
      Optional<String> container =
          score < 0
              ? Optional.empty()
              : ContainerNames.ofDemuxer(Memory.text(Field.INPUT_NAME.get(demuxer)));
      if (container.isPresent()) {
        accepted.require(container.get());
        long context = Av.AVFORMAT_ALLOC_CONTEXT.allocate();
        AcceptedTracks.restrict(context, demuxer, accepted);
        Field.FORMAT_PB.set(context, io.pointer());
        // A reference to another file leads nowhere, here as in the kernel.
        Field.FORMAT_IO_OPEN.set(context, REFUSE_TO_OPEN);
        Memory.set(result, context);
        int status = Av.AVFORMAT_OPEN_INPUT.status(result, noName, demuxer, 0);
        if (status < 0) {
          io.check();
          if (container.get().equals(ContainerNames.MP4) && namesAProtectionScheme(source)) {
            throw MediaException.unsupported("it is encrypted; get a copy that is not protected");
          }
          throw AvError.toException(
              status,
              MediaException.Kind.MALFORMED,
              "its " + container.get() + " header is damaged or cut short; get the file again");
        }
        file = Optional.of(new InputFile(context, io, container.get(), source, accepted));
        AcceptedTracks.discardOthers(file.get());
      }
      return file;
    } finally {
      if (file.isEmpty()) {
        io.close();
      }
    }
  }

  /** FFmpeg takes some of Common Encryption's boxes for damage. A pipe can't be read again. */
  private static boolean namesAProtectionScheme(ByteSource source) {
    return source.sizeBytes().isPresent() && SourceReads.text(source, 64 << 10).contains("tenc");
  }

  boolean seekable() {
    return source.sizeBytes().isPresent();
  }

  /** Opens the same bytes once more, for a reader with a position of its own. */
  InputFile reopen() {
    return open(source, accepted)
        .orElseThrow(() -> MediaException.malformed("it changed while it was read; try again"));
  }

  /** Returns whether it is a stream that was made to be broadcast, cut and joined anywhere. */
  boolean isTransport() {
    return Timeline.Tolerance.of(container).equals(Timeline.Tolerance.TRANSPORT);
  }

  Map<String, String> tags() {
    return AvOptions.read(Field.FORMAT_METADATA.get(pointer));
  }

  int streamCount() {
    return Field.FORMAT_NB_STREAMS.getInt(pointer);
  }

  long stream(int index) {
    return Memory.get(Field.FORMAT_STREAMS.get(pointer) + (long) index * Long.BYTES);
  }

  @Override
  public void close() {
    Av.AVFORMAT_CLOSE_INPUT.free(pointer);
    io.close();
  }
}
