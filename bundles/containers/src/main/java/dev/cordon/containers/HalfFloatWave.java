package dev.cordon.containers;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.Field;

/**
 * A WAVE file of 16-bit floats. FFmpeg has no codec for it, so it is told to cut it as 16-bit PCM.
 */
final class HalfFloatWave {
  private static final int WAVE_FORMAT_IEEE_FLOAT = 3;

  private HalfFloatWave() {}

  static boolean is(InputFile file) {
    if (!file.container().startsWith("wav") || file.streamCount() != 1) {
      return false;
    }
    long parameters = Field.STREAM_CODECPAR.get(file.stream(0));
    return Field.PAR_CODEC_TAG.getInt(parameters) == WAVE_FORMAT_IEEE_FLOAT
        && Field.PAR_BITS_PER_CODED_SAMPLE.getInt(parameters) == Short.SIZE;
  }

  /** Call this before any packet is read. */
  static void prepare(InputFile file) {
    if (is(file)) {
      Field.PAR_CODEC_ID.setInt(
          Field.STREAM_CODECPAR.get(file.stream(0)),
          Field.DESCRIPTOR_ID.getInt(Av.AVCODEC_DESCRIPTOR_GET_BY_NAME.lookUp("pcm_s16le")));
    }
  }
}
