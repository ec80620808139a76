package dev.cordon.containers;

import dev.cordon.libav.mapping.CodecData;
import dev.cordon.libav.mapping.PacketEdits;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Set;

/** Puts a video track's headers where a container wants them. */
final class VideoHeaders {
  /**
   * These have no place for them but the stream. For H.264 and HEVC, the MPEG-TS muxer sees to
   * that.
   */
  private static final Set<String> BARE = Set.of("h264", "hevc", "m4v", "mpeg2video", "obu");

  private static final Set<String> MATROSKA = Set.of("webm", "matroska");

  private static final Set<String> START_CODED =
      Set.of(
          MediaTypes.VIDEO_AVC,
          MediaTypes.VIDEO_HEVC,
          MediaTypes.VIDEO_MPEG2,
          MediaTypes.VIDEO_MPEG4);

  private VideoHeaders() {}

  /** VP9's CodecPrivate is for Matroska alone. */
  static MediaFormat inHeader(String muxer, MediaFormat track) {
    return track.type().equals(MediaTypes.VIDEO_VP9) && !MATROSKA.contains(muxer)
        ? track.without(Keys.CSD_0)
        : track;
  }

  /** Returns the tags that have FFmpeg announce a track's alpha. */
  static Map<String, String> alphaTags(String muxer, MediaFormat track) {
    return MATROSKA.contains(muxer)
            && Set.of(MediaTypes.VIDEO_VP8, MediaTypes.VIDEO_VP9).contains(track.type())
        ? Map.of("alpha_mode", "1")
        : Map.of();
  }

  static Packet inStream(String muxer, MediaFormat track, Packet packet) {
    boolean wanted =
        BARE.contains(muxer)
            || (muxer.equals("mpegts")
                && Set.of(MediaTypes.VIDEO_MPEG2, MediaTypes.VIDEO_MPEG4).contains(track.type()));
    if (!wanted || !packet.isKeyFrame() || !START_CODED.contains(track.type())) {
      return packet;
    }
    // Headers that the packet has itself come later, and so they count.
    byte[] headers = CodecData.toExtradata(track.type(), track);
    byte[] data =
        ByteBuffer.allocate(headers.length + packet.data().size())
            .put(headers)
            .put(packet.data().asBuffer())
            .array();
    return packet.data().asSegment().mismatch(MemorySegment.ofArray(headers)) >= headers.length
        ? packet
        : PacketEdits.withData(packet, Bytes.copyOf(data));
  }
}
