package dev.cordon.internal.admission.trial;

import dev.cordon.MediaCodec;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The {@link TestPictures} or the {@link TestAudio}, encoded.
 *
 * @param frameCount of its pictures
 * @param checksum of its samples as another program decoded them, if the format defines them
 */
record Clip(
    String name,
    MediaFormat format,
    List<Packet> packets,
    int frameCount,
    Optional<Checksum> checksum) {
  private static final int MAX_PACKETS = 10_000;

  /** Encodes the pictures or the sound, and closes the encoder. */
  static Clip encode(
      MediaCodec<Frame, Packet> encoder, MediaFormat format, int frameCount, boolean grainy) {
    try (encoder) {
      List<Packet> packets = new ArrayList<>();
      int count = format.isImage() ? 1 : frameCount;
      Stream<? extends Frame> frames =
          format.isAudio()
              ? new TestAudio(format).frames(encoder.blockPool())
              : TestPictures.frames(encoder.blockPool(), format, count, grainy);
      CodecDriver.run(
          encoder,
          frames.iterator(),
          packet -> packets.add(packet) && packets.size() < MAX_PACKETS);
      return new Clip(
          "a clip of " + TrialFormats.describe(format),
          TrialFormats.shapeOf(format).with(encoder.outputFormat()).without(Keys.PIXEL_FORMAT),
          packets,
          count,
          Optional.empty());
    }
  }

  /** Returns this clip with more entries in the format that its decoder is given. */
  Clip with(MediaFormat entries) {
    return new Clip(name, format.with(entries), packets, frameCount, checksum);
  }

  /**
   * Decodes this clip, and closes the decoder.
   *
   * @param strict whether frames must have the pixel format that was asked for
   */
  Decoded decodeWith(MediaCodec<Packet, Frame> decoder, boolean strict) {
    try (decoder) {
      FrameVerifier verifier =
          format.isAudio() ? new AudioVerifier(this) : new PictureVerifier(this, strict);
      CodecDriver.run(decoder, packets.iterator(), verifier::accept);
      return verifier.result();
    }
  }
}
