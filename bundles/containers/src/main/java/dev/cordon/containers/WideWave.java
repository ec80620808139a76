package dev.cordon.containers;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.mapping.ChannelLayout;
import dev.cordon.spi.ByteSource;
import java.util.regex.Pattern;

/**
 * A WAVE file whose samples are narrower than their slots, such as 24 bits in 32. FFmpeg goes by
 * the valid bits alone. An extensible header puts those at the top, so the whole slot is the
 * sample.
 */
final class WideWave {
  private static final int WAVE_FORMAT_PCM = 1;
  private static final int HEAD_BYTES = 64 * 1024;
  private static final Pattern EXTENSIBLE = Pattern.compile("(?s)fmt .{4}\\xFE\\xFF");

  private WideWave() {}

  /** Call this before any packet is read. */
  static void prepare(InputFile file, ByteSource source) {
    if (!file.container().equals("wav") || file.streamCount() != 1) {
      return;
    }
    long parameters = Field.STREAM_CODECPAR.get(file.stream(0));
    int channels = Math.max(1, ChannelLayout.read(Field.PAR_CH_LAYOUT.in(parameters)).count());
    int slotBytes = Field.PAR_BLOCK_ALIGN.getInt(parameters) / channels;
    if (Field.PAR_CODEC_TAG.getInt(parameters) == WAVE_FORMAT_PCM
        && slotBytes >= 2
        && slotBytes <= Integer.BYTES
        && slotBytes > Math.ceilDiv(Field.PAR_BITS_PER_CODED_SAMPLE.getInt(parameters), Byte.SIZE)
        && EXTENSIBLE.matcher(SourceReads.text(source, HEAD_BYTES)).find()) {
      Field.PAR_BITS_PER_CODED_SAMPLE.setInt(parameters, Byte.SIZE * slotBytes);
      Field.PAR_CODEC_ID.setInt(
          parameters,
          Field.DESCRIPTOR_ID.getInt(
              Av.AVCODEC_DESCRIPTOR_GET_BY_NAME.lookUp("pcm_s" + Byte.SIZE * slotBytes + "le")));
    }
  }
}
