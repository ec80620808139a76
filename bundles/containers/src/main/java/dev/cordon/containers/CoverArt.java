package dev.cordon.containers;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.AvOptions;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.mapping.CodecParameters;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Map;

/** A file's cover, which each container keeps in a way of its own. */
final class CoverArt {
  /** A larger picture is only given as its track's packet, so that every header stays small. */
  private static final int MAX_BYTES = 16 << 20;

  private static final String IMAGE = "image/";
  private static final int FRONT_COVER = 3;

  private CoverArt() {}

  /** Describes a stream that is an attached picture. */
  static MediaFormat describe(long stream) {
    long parameters = Field.STREAM_CODECPAR.get(stream);
    String name = CodecParameters.codecName(parameters);
    MediaFormat format =
        CodecParameters.read(parameters)
            .only(Keys.WIDTH, Keys.HEIGHT)
            .with(Keys.MIME, IMAGE + (name.equals("mjpeg") ? "jpeg" : name));
    long picture = Field.STREAM_ATTACHED_PIC.in(stream);
    int sizeBytes = Field.PACKET_SIZE.getInt(picture);
    return sizeBytes > MAX_BYTES
        ? format
        : format.with(
            Keys.COVER_ART, Bytes.copyOf(Memory.at(Field.PACKET_DATA.get(picture), sizeBytes)));
  }

  /** Adds a cover to a file's header. Returns the stream that wants it as a packet too, or 0. */
  static long add(long file, String muxer, MediaFormat cover) {
    if (muxer.equals(ContainerNames.OGG)) {
      AvOptions.write(
          Field.FORMAT_METADATA.in(file), Map.of("METADATA_BLOCK_PICTURE", pictureBlock(cover)));
      return 0;
    }
    String subtype = cover.type().substring(cover.type().indexOf('/') + 1);
    long stream = Av.AVFORMAT_NEW_STREAM.allocate(file, 0);
    long parameters = Field.STREAM_CODECPAR.get(stream);
    CodecParameters.write(
        parameters,
        cover
            .only(Keys.WIDTH, Keys.HEIGHT)
            .with(Keys.MIME, "video/x-" + (subtype.equals("jpeg") ? "mjpeg" : subtype)));
    if (muxer.equals(ContainerNames.MATROSKA)) {
      Field.PAR_CODEC_TYPE.setInt(parameters, AvConstants.AVMEDIA_TYPE_ATTACHMENT);
      CodecParameters.writeExtradata(parameters, cover.require(Keys.COVER_ART).toArray());
      AvOptions.write(
          Field.STREAM_METADATA.in(stream),
          Map.of("filename", "cover." + subtype.replace("jpeg", "jpg"), "mimetype", cover.type()));
      return 0;
    }
    Field.STREAM_DISPOSITION.setInt(stream, AvConstants.AV_DISPOSITION_ATTACHED_PIC);
    AvOptions.write(Field.STREAM_METADATA.in(stream), Map.of("comment", "Cover (front)"));
    return stream;
  }

  /** FLAC's picture block (RFC 9639, 8.8), which a Vorbis comment holds in Base64. */
  private static String pictureBlock(MediaFormat cover) {
    byte[] type = cover.type().getBytes(US_ASCII);
    Bytes picture = cover.require(Keys.COVER_ART);
    ByteBuffer block = ByteBuffer.allocate(8 * Integer.BYTES + type.length + picture.size());
    block.putInt(FRONT_COVER).putInt(type.length).put(type).putInt(0);
    block.putInt(cover.get(Keys.WIDTH, 0)).putInt(cover.get(Keys.HEIGHT, 0)).putInt(24).putInt(0);
    block.putInt(picture.size()).put(picture.asBuffer());
    return Base64.getEncoder().encodeToString(block.array());
  }
}
