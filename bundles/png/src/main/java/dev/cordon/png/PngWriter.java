package dev.cordon.png;

import dev.cordon.libav.image.Encoding;
import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.Picture;
import dev.cordon.media.MediaTypes;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Writes a PNG. FFmpeg filters the rows, and libdeflate or zlib compresses them. */
record PngWriter(Optional<Libdeflate> libdeflate, int threadCount) {
  private static final Map<String, String> FILTER_ONLY =
      Map.of("pred", "mixed", "compression_level", "0");

  private static final int HEIGHT_OFFSET = 4;

  ByteBuffer write(Encoding encoding) {
    Picture picture = encoding.picture();
    String layout =
        picture.isDeep()
            ? (encoding.hasAlpha() ? "rgba64be" : "rgb48be")
            : (encoding.hasAlpha() ? "rgba" : "rgb24");
    long pixelBytes = (picture.isDeep() ? 2L : 1L) * (encoding.hasAlpha() ? 4 : 3);
    picture.convertTo(layout);
    Bands bands = new Bands(picture.height(), 1 + pixelBytes * picture.width(), threadCount);
    try (NativeBytes filtered = NativeBytes.allocate(bands.sizeBytes())) {
      MemorySegment rows = filtered.memory();
      ByteBuffer header =
          bands
              .map(
                  (top, rowCount) -> {
                    try (Picture band = picture.band(top, rowCount)) {
                      return filter(
                          band,
                          layout,
                          rows.asSlice(top * bands.rowBytes(), rowCount * bands.rowBytes()));
                    }
                  })
              .getFirst();
      List<Chunk> chunks = new ArrayList<>();
      chunks.add(new Chunk(Chunk.HEADER, header.putInt(HEIGHT_OFFSET, picture.height())));
      libdeflate
          .filter(unused -> Libdeflate.takes(rows.byteSize()))
          .map(faster -> List.of(faster.compress(rows)))
          .orElseGet(() -> Zlib.compress(rows, bands))
          .forEach(part -> chunks.add(new Chunk(Chunk.PIXELS, part)));
      chunks.add(new Chunk(Chunk.END, ByteBuffer.allocate(0)));
      return PngChunks.withMetadata(chunks, encoding);
    }
  }

  /**
   * Fills {@code rows} from an uncompressed PNG of a band, and returns that file's header. Bands
   * can be joined, since FFmpeg gives a first row no filter that looks at the row above.
   */
  private static ByteBuffer filter(Picture band, String layout, MemorySegment rows) {
    List<Chunk> chunks =
        Chunk.ofFile(
            new Encoding(band, false, Optional.empty(), Optional.empty())
                .encode("png", MediaTypes.IMAGE_PNG, layout, FILTER_ONLY, unused -> {}));
    ByteBuffer free = rows.asByteBuffer();
    Inflater inflater = new Inflater();
    try {
      for (Chunk chunk : chunks) {
        if (chunk.is(Chunk.PIXELS)) {
          inflater.setInput(chunk.data().duplicate());
          inflater.inflate(free);
        }
      }
      if (free.hasRemaining()) {
        throw new DataFormatException("rows are missing");
      }
    } catch (DataFormatException e) {
      throw new IllegalStateException("FFmpeg wrote a damaged PNG", e);
    } finally {
      inflater.end();
    }
    return FileBytes.join(List.of(chunks.getFirst().data()));
  }
}
