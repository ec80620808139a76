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
 * The {@link TestVideo}, the {@link TestImage} or the {@link TestAudio}, encoded.
 *
 * @param sha256 of its pictures as I420, if the format defines them to the bit
 */
record Clip(String name, MediaFormat format, List<Packet> packets, Optional<String> sha256) {
  private static final int MAX_PACKETS = 10_000;

  /** Encodes the waves or the tones, and closes the encoder. */
  static Clip encode(MediaCodec<Frame, Packet> encoder, MediaFormat format, boolean grainy) {
    try (encoder) {
      List<Packet> packets = new ArrayList<>();
      Stream<? extends Frame> frames =
          format.isVideo()
              ? TestVideo.frames(encoder.blockPool(), format, grainy)
              : format.isImage()
                  ? TestImage.frames(encoder.blockPool(), format)
                  : TestAudio.frames(encoder.blockPool(), format);
      CodecDriver.run(
          encoder,
          frames.iterator(),
          packet -> packets.add(packet) && packets.size() < MAX_PACKETS);
      return new Clip(
          "a clip from " + encoder.info().name(),
          format
              .only(Keys.MIME, Keys.WIDTH, Keys.HEIGHT, Keys.SAMPLE_RATE, Keys.CHANNEL_COUNT)
              .with(encoder.outputFormat()),
          packets,
          Optional.empty());
    }
  }

  /** Decodes this clip, closes the decoder, and says how the result differs from the right one. */
  Optional<String> faultIn(MediaCodec<Packet, Frame> decoder) {
    try (decoder) {
      FrameVerifier judge =
          format.isVideo()
              ? new TestVideo.Viewer(this)
              : format.isImage() ? new TestImage.Viewer(format) : new TestAudio.Listener(format);
      CodecDriver.run(decoder, packets.iterator(), judge::accept);
      return judge.fault();
    }
  }
}
