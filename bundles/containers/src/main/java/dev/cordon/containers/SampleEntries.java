package dev.cordon.containers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.Field;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;

/** The codes of MP4's sample entries, where FFmpeg's choice won't do. */
final class SampleEntries {
  /** AV1 that only a decoder of Dolby Vision shows rightly. */
  private static final int DAV1 = code("dav1");

  private SampleEntries() {}

  /** Names the codec of a track whose code FFmpeg doesn't know. */
  static void recognize(long parameters) {
    if (Field.PAR_CODEC_TAG.getInt(parameters) == DAV1) {
      long av1 = Av.AVCODEC_DESCRIPTOR_GET_BY_NAME.lookUp("av1");
      Field.PAR_CODEC_ID.setInt(parameters, Field.DESCRIPTOR_ID.getInt(av1));
    }
  }

  /** Returns whether a track is written as hvc1. Apple's players refuse FFmpeg's hev1. */
  static boolean isHvc1(String muxer, MediaFormat track) {
    return track.type().equals(MediaTypes.VIDEO_HEVC) && Set.of("mp4", "mov").contains(muxer);
  }

  /** Sets the code of a track that {@link #isHvc1}. */
  static void setHvc1(String muxer, MediaFormat track, long parameters) {
    // A player that knows only HEVC must not take Dolby Vision that has no base layer.
    boolean dolbyOnly =
        muxer.equals("mp4")
            && track.has(Keys.DOLBY_VISION_PROFILE)
            && track.get(Keys.DOLBY_VISION_COMPATIBILITY, 0) == 0;
    Field.PAR_CODEC_TAG.setInt(parameters, code(dolbyOnly ? "dvh1" : "hvc1"));
  }

  private static int code(String letters) {
    return ByteBuffer.wrap(letters.getBytes(ISO_8859_1)).order(ByteOrder.LITTLE_ENDIAN).getInt();
  }
}
