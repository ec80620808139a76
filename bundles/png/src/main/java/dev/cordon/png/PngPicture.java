package dev.cordon.png;

import dev.cordon.libav.image.Decoding;
import dev.cordon.libav.image.JdkReader;
import dev.cordon.libav.image.Picture;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Decodes the default image of a PNG. */
final class PngPicture {
  /** Otherwise FFmpeg says nothing of rows that are missing. */
  private static final Map<String, String> WHOLE = Map.of("discard_damaged_percentage", "0");

  private PngPicture() {}

  static Picture decode(ByteBuffer file, Decoding job) {
    Picture picture =
        JdkReader.ifRefused(
            () -> job.decode("png", WHOLE, file), () -> JdkReader.decode("png", file, job));
    return picture.closingOnFailure(
        () ->
            clearLevel(Chunk.ofFile(file))
                .ifPresent(
                    level -> {
                      picture.toRgba(false);
                      picture.editPixels(
                          (samples, at) -> samples[at + 3] = samples[at] == level ? 0 : 0xFF);
                    }));
  }

  /** Returns the level that is transparent in one bit of grey, which FFmpeg passes over. */
  private static Optional<Integer> clearLevel(List<Chunk> chunks) {
    ByteBuffer header = chunks.getFirst().data();
    return Chunk.find(chunks, "tRNS")
        .filter(level -> level.limit() == 2 && header.get(8) == 1 && header.get(9) == 0)
        .map(level -> (level.get(1) & 1) * 0xFF);
  }
}
