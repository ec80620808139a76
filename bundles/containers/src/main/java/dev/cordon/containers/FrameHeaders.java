package dev.cordon.containers;

import java.nio.ByteBuffer;

/** The headers of the formats that are bare runs of frames: MP3 and ADTS. */
final class FrameHeaders {
  /** The longer of the two headers. */
  static final int BYTES = 7;

  private static final int[] ADTS_RATES_HZ = {
    96_000, 88_200, 64_000, 48_000, 44_100, 32_000, 24_000, 22_050, 16_000, 12_000, 11_025, 8000,
    7350
  };
  private static final int[] MP3_RATES_HZ = {44_100, 48_000, 32_000};
  private static final int[] MPEG_1_KBPS = {
    0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0
  };
  private static final int[] MPEG_2_KBPS = {
    0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0
  };

  private FrameHeaders() {}

  /** Returns the length of the frame that starts at an index, or 0 if none does. */
  static int frameBytes(ByteBuffer data, int at) {
    if (at > data.limit() - BYTES) {
      return 0;
    }
    int header = data.getInt(at);
    if (adtsRateHz(header) > 0) {
      int length = data.getInt(at + 3) >> 13 & 0x1FFF;
      return length > BYTES ? length : 0;
    }
    // ISO/IEC 11172-3, 2.4.1.3: the sync word, and layer III.
    int version = header >> 19 & 3;
    int rateIndex = header >> 10 & 3;
    int kbps = (version == 3 ? MPEG_1_KBPS : MPEG_2_KBPS)[header >> 12 & 15];
    if ((header & 0xFFE60000) != 0xFFE20000 || version == 1 || rateIndex == 3 || kbps == 0) {
      return 0;
    }
    int rateHz = MP3_RATES_HZ[rateIndex] / (version == 3 ? 1 : version == 2 ? 2 : 4);
    return (version == 3 ? 144_000 : 72_000) * kbps / rateHz + (header >> 9 & 1);
  }

  /** Returns how long an ADTS frame lasts, or 0 if this is none (ISO/IEC 14496-3, 1.A.2.2). */
  static double adtsDurationUs(ByteBuffer frame) {
    int rateHz = frame.limit() < BYTES ? 0 : adtsRateHz(frame.getInt(0));
    return rateHz == 0 ? 0 : ((frame.get(6) & 3) + 1) * 1024e6 / rateHz;
  }

  private static int adtsRateHz(int header) {
    int index = header >> 10 & 15;
    return (header & 0xFFF60000) == 0xFFF00000 && index < ADTS_RATES_HZ.length
        ? ADTS_RATES_HZ[index]
        : 0;
  }
}
