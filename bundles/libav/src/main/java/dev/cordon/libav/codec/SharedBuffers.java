package dev.cordon.libav.codec;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.Callback;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Opaques;
import dev.cordon.media.Block;
import java.util.Optional;

/** Blocks dressed as {@code AVBufferRef}s, so that FFmpeg reads and writes shared memory itself. */
final class SharedBuffers {
  private static final Opaques<Block> BLOCKS = new Opaques<>();
  private static final long FREE =
      Callback.pointerTo(
          (opaque, data, unused) -> {
            BLOCKS.remove(opaque).close();
            return 0;
          });

  private SharedBuffers() {}

  /** Returns a buffer that takes over the reference. */
  static long wrap(Block block, boolean readOnly) {
    return Av.AV_BUFFER_CREATE.allocate(
        block.memory().address(),
        block.sizeBytes(),
        FREE,
        BLOCKS.add(block),
        readOnly ? AvConstants.AV_BUFFER_FLAG_READONLY : 0);
  }

  /** Returns the block behind a buffer, if it is one of these. The buffer keeps its reference. */
  static Optional<Block> unwrap(long buffer) {
    return BLOCKS
        .find(Av.AV_BUFFER_GET_OPAQUE.call(buffer))
        .filter(block -> block.memory().address() == Field.BUFFER_DATA.get(buffer));
  }
}
