package dev.cordon.png;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.cordon.libav.Engine;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.media.MediaException;
import dev.cordon.spi.NativeLibraries;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;

/** The system's libdeflate, which compresses as well as zlib in a third of the time. */
record Libdeflate(Engine engine) {
  private static final int LEVEL = 6;

  /** It needs room for a second copy of all rows, and its result passes through the heap. */
  private static final long MAX_BYTES = Math.min(1 << 28, Runtime.getRuntime().maxMemory() / 8);

  /** Its interface has no structs, and no version to ask for. */
  static Optional<Libdeflate> find(NativeLibraries libraries) {
    return Engine.ofSystem(
            libraries,
            List.of("libdeflate.so.0"),
            found -> found.library().find("libdeflate_zlib_compress").map(unused -> "libdeflate"))
        .map(Libdeflate::new);
  }

  static boolean takes(long sizeBytes) {
    return sizeBytes <= MAX_BYTES;
  }

  /** Returns a zlib stream. */
  ByteBuffer compress(MemorySegment rows) {
    long compressor = engine.call("libdeflate_alloc_compressor", LEVEL);
    if (compressor == 0) {
      throw AvError.toException(AvError.NO_MEMORY, MediaException.Kind.LIMIT, "encoding");
    }
    try (NativeBytes room =
        NativeBytes.allocate(
            engine.call("libdeflate_zlib_compress_bound", compressor, rows.byteSize()))) {
      MemorySegment packed = room.memory();
      long sizeBytes =
          engine.call(
              "libdeflate_zlib_compress",
              compressor,
              rows.address(),
              rows.byteSize(),
              packed.address(),
              packed.byteSize());
      return ByteBuffer.wrap(packed.asSlice(0, sizeBytes).toArray(JAVA_BYTE));
    } finally {
      engine.call("libdeflate_free_compressor", compressor);
    }
  }
}
