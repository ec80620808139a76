package dev.cordon.libav.mapping;

import dev.cordon.media.Bytes;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Translates between FFmpeg's extradata and Android's {@code csd-N} entries. */
public final class CodecData {
  private static final int AVC_SEQUENCE_PARAMETER_SET = 7;
  private static final int AVC_PICTURE_PARAMETER_SET = 8;
  private static final int FLAC_STREAMINFO_BYTES = 34;
  private static final int OPUS_PRE_SKIP_OFFSET = 10;
  private static final long OPUS_SEEK_PRE_ROLL_NS = 80_000_000;

  /** The marker, and the header of a last metadata block that is STREAMINFO (RFC 9639, 8.1). */
  private static final byte[] FLAC_PREFIX = {
    'f', 'L', 'a', 'C', (byte) 0x80, 0, 0, FLAC_STREAMINFO_BYTES
  };

  /** A comment header with no vendor and no comments (Vorbis I, 5.2). */
  private static final byte[] VORBIS_NO_COMMENTS = {
    3, 'v', 'o', 'r', 'b', 'i', 's', 0, 0, 0, 0, 0, 0, 0, 0, 1
  };

  private CodecData() {}

  /** Returns the entries for a type's extradata. */
  public static MediaFormat toFormat(String type, byte[] extradata) {
    if (extradata.length == 0) {
      return MediaFormat.EMPTY;
    }
    return switch (type) {
      case MediaTypes.VIDEO_AVC -> splitParameterSets(extradata).with(avcCodecsName(extradata));
      case MediaTypes.AUDIO_FLAC ->
          entries(
              extradata.length == FLAC_STREAMINFO_BYTES ? join(FLAC_PREFIX, extradata) : extradata);
      case MediaTypes.AUDIO_OPUS -> withOpusDelays(extradata);
      case MediaTypes.AUDIO_VORBIS -> splitVorbisHeaders(extradata);
      default -> entries(extradata);
    };
  }

  /** Returns the extradata for a format's entries. */
  public static byte[] toExtradata(String type, MediaFormat format) {
    byte[] first = format.get(Keys.CSD_0, Bytes.EMPTY).toArray();
    byte[] second = format.get(Keys.CSD_1, Bytes.EMPTY).toArray();
    return switch (type) {
      case MediaTypes.AUDIO_FLAC ->
          first.length >= FLAC_PREFIX.length + FLAC_STREAMINFO_BYTES && first[0] == 'f'
              ? Arrays.copyOfRange(
                  first, FLAC_PREFIX.length, FLAC_PREFIX.length + FLAC_STREAMINFO_BYTES)
              : first;
      case MediaTypes.AUDIO_OPUS -> first;
      case MediaTypes.AUDIO_VORBIS ->
          second.length == 0
              ? first
              : join(
                  new byte[] {2, (byte) first.length, (byte) VORBIS_NO_COMMENTS.length},
                  first,
                  VORBIS_NO_COMMENTS,
                  second);
      default -> join(first, second);
    };
  }

  /** Sequence parameter sets go first, and picture parameter sets second. */
  private static MediaFormat splitParameterSets(byte[] annexB) {
    ByteBuffer units = ByteBuffer.wrap(annexB);
    for (int at = StartCodes.nextUnit(units, 1);
        at < annexB.length;
        at = StartCodes.nextUnit(units, at)) {
      if ((annexB[at] & 0x1F) == AVC_PICTURE_PARAMETER_SET) {
        int split = StartCodes.before(units, at);
        return entries(
            Arrays.copyOf(annexB, split), Arrays.copyOfRange(annexB, split, annexB.length));
      }
    }
    return entries(annexB);
  }

  /** RFC 6381, 3.3: the three bytes after a sequence parameter set's header. */
  private static MediaFormat avcCodecsName(byte[] annexB) {
    ByteBuffer units = ByteBuffer.wrap(annexB);
    for (int at = StartCodes.nextUnit(units, 0);
        at + Integer.BYTES <= annexB.length;
        at = StartCodes.nextUnit(units, at)) {
      if ((annexB[at] & 0x1F) == AVC_SEQUENCE_PARAMETER_SET) {
        return MediaFormat.EMPTY.with(
            TrackKeys.CODECS_NAME, "avc1." + HexFormat.of().formatHex(annexB, at + 1, at + 4));
      }
    }
    return MediaFormat.EMPTY;
  }

  private static MediaFormat withOpusDelays(byte[] head) {
    if (head.length < OPUS_PRE_SKIP_OFFSET + Short.BYTES) {
      return entries(head);
    }
    long preSkipSamples =
        ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getChar(OPUS_PRE_SKIP_OFFSET);
    return entries(
        head,
        littleEndian(preSkipSamples * 1_000_000_000 / 48_000),
        littleEndian(OPUS_SEEK_PRE_ROLL_NS));
  }

  /** The three headers come in Xiph lacing. Android keeps the first and the last. */
  private static MediaFormat splitVorbisHeaders(byte[] laced) {
    int at = 1;
    int[] sizes = new int[2];
    for (int header = 0; header < sizes.length; header++) {
      for (int part = 255; part == 255 && at < laced.length; sizes[header] += part) {
        part = Byte.toUnsignedInt(laced[at++]);
      }
    }
    long setupAt = (long) at + sizes[0] + sizes[1];
    if (laced[0] != 2 || sizes[0] >= 255 || sizes[1] < 0 || setupAt >= laced.length) {
      return entries(laced);
    }
    return entries(
        Arrays.copyOfRange(laced, at, at + sizes[0]),
        Arrays.copyOfRange(laced, (int) setupAt, laced.length));
  }

  private static MediaFormat entries(byte[]... parts) {
    List<Key<Bytes>> keys = List.of(Keys.CSD_0, Keys.CSD_1, Keys.CSD_2);
    MediaFormat format = MediaFormat.EMPTY;
    for (int index = 0; index < parts.length; index++) {
      format = format.with(keys.get(index), Bytes.copyOf(parts[index]));
    }
    return format;
  }

  private static byte[] littleEndian(long value) {
    return ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN).putLong(value).array();
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    Stream.of(parts).forEach(joined::writeBytes);
    return joined.toByteArray();
  }
}
