package dev.cordon.libav.image;

import dev.cordon.libav.codec.CodecContext;
import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.mapping.AvPacket;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.Map;

/** One of FFmpeg's decoders, which takes packets as its pictures are asked for. */
public final class PictureStream implements AutoCloseable {
  static final String DAMAGED = "its picture is damaged or cut short; get the file again";

  private final CodecContext codec;
  private final Iterator<ByteBuffer> packets;
  private final AvPacket avPacket;

  PictureStream(
      String decoder,
      MediaFormat stream,
      Map<String, String> options,
      Iterator<ByteBuffer> packets) {
    this.packets = packets;
    codec =
        new CodecContext(
            CodecContext.find(Av.AVCODEC_FIND_DECODER_BY_NAME, decoder),
            stream,
            options,
            unused -> {});
    codec.open(MediaException.Kind.MALFORMED, "its header can't be used; get the file again");
    avPacket = new AvPacket();
  }

  /**
   * Returns the next picture, which the caller closes.
   *
   * @throws MediaException if there is none
   */
  public Picture next() {
    Picture picture = new Picture();
    return picture.closingOnFailure(
        () -> {
          int status = Av.AVCODEC_RECEIVE_FRAME.status(codec.pointer(), picture.avFrame);
          while (status == AvError.AGAIN) {
            status = send();
            status =
                status < 0
                    ? status
                    : Av.AVCODEC_RECEIVE_FRAME.status(codec.pointer(), picture.avFrame);
          }
          if (status < 0) {
            throw failure(status);
          }
        });
  }

  private static MediaException failure(int status) {
    return switch (status) {
      case AvError.NO_MEMORY -> AvError.toException(status, MediaException.Kind.LIMIT, DAMAGED);
      case AvError.NOT_IMPLEMENTED ->
          MediaException.unsupported(
              "its picture is coded in a rare way that Cordon lacks; save it again as a plain PNG"
                  + " or JPEG");
      default -> MediaException.malformed(DAMAGED);
    };
  }

  private int send() {
    if (!packets.hasNext()) {
      return Av.AVCODEC_SEND_PACKET.status(codec.pointer(), 0);
    }
    avPacket.setPicture(MemorySegment.ofBuffer(packets.next().duplicate().rewind()));
    return Av.AVCODEC_SEND_PACKET.status(codec.pointer(), avPacket.pointer());
  }

  @Override
  public void close() {
    avPacket.close();
    codec.close();
  }
}
