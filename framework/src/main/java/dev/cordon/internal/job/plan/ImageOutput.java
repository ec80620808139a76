package dev.cordon.internal.job.plan;

import dev.cordon.CodecChoice;
import dev.cordon.MediaCodec;
import dev.cordon.MediaCodecInfo;
import dev.cordon.internal.codec.DestinationServer;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.Key;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.VideoFrame;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A kind of image file that a job writes, as its extension suggests. */
public record ImageOutput(String type) {
  private static final Map<String, String> TYPE_BY_EXTENSION =
      new TreeMap<>(
          Map.of(
              "jpg",
              MediaTypes.IMAGE_JPEG,
              "jpeg",
              MediaTypes.IMAGE_JPEG,
              "png",
              MediaTypes.IMAGE_PNG,
              "gif",
              MediaTypes.IMAGE_GIF,
              "webp",
              MediaTypes.IMAGE_WEBP,
              "heic",
              MediaTypes.IMAGE_HEIC));

  private static final Key<Integer> MAY_STAY_YUV = new Key<>("engine.may-stay-yuv", Integer.class);

  public static final String EXTENSIONS = "jpg, png, webp, gif";

  /** Finds the kind for a file's name, or for a bare extension. */
  public static Optional<ImageOutput> suggestedBy(String fileName) {
    return Optional.ofNullable(TYPE_BY_EXTENSION.get(OutputContainer.extensionOf(fileName)))
        .map(ImageOutput::new);
  }

  public boolean isAlwaysAnimated() {
    return type.equals(MediaTypes.IMAGE_GIF);
  }

  public boolean canBeAnimated() {
    return isAlwaysAnimated() || type.equals(MediaTypes.IMAGE_WEBP);
  }

  /** The built-in encoders take a photograph's own YUV, which spares it two conversions. */
  public MediaFormat decoderHints(WorkerSandbox sandbox) {
    return sandbox
            .installation()
            .ofType(true, type, CodecChoice.BEST)
            .allMatch(MediaCodecInfo::isBuiltIn)
        ? MediaFormat.EMPTY.with(MAY_STAY_YUV, 1)
        : MediaFormat.EMPTY;
  }

  /** Encodes a picture with some settings, fills the draft, and returns what that holds. */
  public Contents write(
      WorkerSandbox sandbox,
      VideoFrame picture,
      MediaFormat settings,
      DestinationServer draft,
      String name,
      List<String> warnings) {
    MediaFormat format = MediaFormat.video(type, picture.width(), picture.height());
    try (MediaCodec<Frame, Packet> encoder =
        sandbox.createEncoder(format.with(settings), CodecChoice.BEST, name)) {
      encoder.offer(picture);
      // No file of a picture is much larger than its samples and its metadata, whatever a worker
      // sends.
      long roomBytes = 2 * picture.sizeBytes() + (32 << 20);
      for (boolean more = true; more; ) {
        Packet packet = OneByOne.last(encoder);
        roomBytes -= Math.max(1 << 10, packet.sizeBytes());
        if (roomBytes < 0) {
          throw new MediaException(
              MediaException.Kind.CRASHED,
              name + ": " + encoder.info().name() + " writes without end");
        }
        draft.append(packet.data().asBuffer());
        more = (packet.flags() & Packet.PARTIAL_FRAME) != 0;
      }
      warnings.addAll(encoder.warnings());
    }
    return Contents.of(type.substring(type.indexOf('/') + 1), List.of(format), Map.of());
  }
}
