package dev.cordon.spark.internal.rows;

import dev.cordon.MediaCodec;
import dev.cordon.Sandbox;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.VideoFrame;
import java.io.ByteArrayOutputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes a JPEG or a PNG of each frame, in the worker that decoded it. */
final class ImageEncoder {
  private final Sandbox sandbox;
  private final String type;
  private final Optional<Integer> quality;
  private final RowRequest request;
  private MediaFormat format = MediaFormat.EMPTY;
  private @Nullable MediaCodec<Frame, Packet> encoder;

  ImageEncoder(Sandbox sandbox, String type, Optional<Integer> quality, RowRequest request) {
    this.sandbox = sandbox;
    this.type = type;
    this.quality = quality.filter(unused -> type.equals(MediaTypes.IMAGE_JPEG));
    this.request = request;
  }

  byte[] encode(VideoFrame frame) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try {
      MediaCodec<Frame, Packet> codec = encoderFor(frame);
      codec.offer(frame);
      for (boolean more = true; more; ) {
        Packet packet = receive(codec);
        request.checkValueSize(file.size() + packet.sizeBytes(), "set the option size");
        file.writeBytes(packet.data().toArray());
        more = (packet.flags() & Packet.PARTIAL_FRAME) != 0 && !packet.data().isEmpty();
      }
    } catch (MediaException e) {
      String name = request.source().name();
      throw e.getMessage().startsWith(name)
          ? e
          : new MediaException(e.kind(), name + ": " + e.getMessage(), e);
    }
    return file.toByteArray();
  }

  private MediaCodec<Frame, Packet> encoderFor(VideoFrame frame) {
    MediaFormat plain = MediaFormat.video(type, frame.width(), frame.height());
    if (encoder == null || !plain.equals(format)) {
      if (encoder != null) {
        encoder.close();
      }
      format = plain;
      encoder = sandbox.createEncoder(quality.map(q -> plain.with(Keys.QUALITY, q)).orElse(plain));
    }
    return encoder;
  }

  private static Packet receive(MediaCodec<Frame, Packet> codec) {
    while (true) {
      var next = codec.receive();
      if (next instanceof MediaCodec.Output<Packet> output) {
        return output.item();
      }
      if (!(next instanceof MediaCodec.FormatChanged)) {
        throw new MediaException(
            MediaException.Kind.CRASHED, codec.info().name() + " took a frame and gave no image");
      }
    }
  }
}
