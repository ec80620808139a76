package dev.cordon.png;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.cordon.libav.Engine;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.media.MediaException;
import dev.cordon.spi.NativeLibraries;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** The system's libdeflate, which compresses as well as zlib in a third of the time. */
record Libdeflate(Engine engine) {
  private static final int LEVEL = 6;

  /** It takes all rows at once, and they pass through the heap several times. */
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

  /** Returns the chunks of a PNG whose rows are filtered and stored, with those compressed. */
  List<Chunk> compress(List<Chunk> stored) {
    List<ByteBuffer> parts =
        stored.stream().filter(chunk -> chunk.is(Chunk.PIXELS)).map(Chunk::data).toList();
    List<Chunk> chunks = new ArrayList<>(stored);
    chunks.removeIf(chunk -> chunk.is(Chunk.PIXELS));
    try (Arena arena = Arena.ofConfined()) {
      chunks.add(chunks.size() - 1, new Chunk(Chunk.PIXELS, deflate(unpack(parts, arena), arena)));
    }
    return chunks;
  }

  private static MemorySegment unpack(List<ByteBuffer> parts, Arena arena) {
    MemorySegment rows = arena.allocate(parts.stream().mapToLong(ByteBuffer::limit).sum());
    ByteBuffer free = rows.asByteBuffer();
    Inflater inflater = new Inflater();
    try {
      for (ByteBuffer part : parts) {
        inflater.setInput(part.duplicate());
        inflater.inflate(free);
      }
      return rows.asSlice(0, free.position());
    } catch (DataFormatException e) {
      throw new IllegalStateException("FFmpeg wrote a damaged PNG", e);
    } finally {
      inflater.end();
    }
  }

  private ByteBuffer deflate(MemorySegment rows, Arena arena) {
    long compressor = engine.call("libdeflate_alloc_compressor", LEVEL);
    if (compressor == 0) {
      throw AvError.toException(AvError.NO_MEMORY, MediaException.Kind.LIMIT, "encoding");
    }
    try {
      MemorySegment packed =
          arena.allocate(
              engine.call("libdeflate_zlib_compress_bound", compressor, rows.byteSize()));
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
