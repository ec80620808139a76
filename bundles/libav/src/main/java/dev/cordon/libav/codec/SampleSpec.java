package dev.cordon.libav.codec;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.mapping.ChannelLayout;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PcmEncoding;

/**
 * How FFmpeg sees a run of sound.
 *
 * @param sampleFormat an {@code AVSampleFormat}
 */
record SampleSpec(int sampleFormat, int rateHz, ChannelLayout layout) {
  private static final int S16 = sampleFormat("s16");
  private static final int S32 = sampleFormat("s32");
  private static final int FLOAT = sampleFormat("flt");

  static int sampleFormat(String name) {
    return (int) Av.AV_GET_SAMPLE_FMT.lookUp(name);
  }

  /** FFmpeg has no samples of three bytes; those are widened and packed on the way. */
  static int sampleFormat(PcmEncoding encoding) {
    return switch (encoding) {
      case S16 -> S16;
      case S24, S32 -> S32;
      case F32 -> FLOAT;
    };
  }

  static SampleSpec of(MediaFormat raw) {
    return new SampleSpec(
        sampleFormat(PcmEncoding.of(raw)), raw.require(Keys.SAMPLE_RATE), ChannelLayout.of(raw));
  }

  static SampleSpec of(long avFrame) {
    return new SampleSpec(
        Field.FRAME_FORMAT.getInt(avFrame),
        Field.FRAME_SAMPLE_RATE.getInt(avFrame),
        ChannelLayout.read(Field.FRAME_CH_LAYOUT.in(avFrame)));
  }

  /** Gives an {@code AVFrame} fresh room for samples of this kind. */
  void allocate(long avFrame, int sampleCount) {
    Av.AV_FRAME_UNREF.call(avFrame);
    Field.FRAME_FORMAT.setInt(avFrame, sampleFormat);
    Field.FRAME_SAMPLE_RATE.setInt(avFrame, rateHz);
    Field.FRAME_NB_SAMPLES.setInt(avFrame, sampleCount);
    layout.write(Field.FRAME_CH_LAYOUT.in(avFrame));
    Av.AV_FRAME_GET_BUFFER.checked(avFrame, 0);
  }
}
