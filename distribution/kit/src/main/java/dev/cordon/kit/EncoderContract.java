package dev.cordon.kit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cordon.CodecChoice;
import dev.cordon.Cordon;
import dev.cordon.MediaCodec;
import dev.cordon.MediaCodecInfo;
import dev.cordon.Sandbox;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The contract, for an encoder. */
final class EncoderContract extends Contract {
  EncoderContract(Cordon cordon, MediaCodecInfo codec, String type) {
    super(cordon, codec, type);
  }

  private MediaFormat format() {
    return Signal.formatsOf(type).stream()
        .flatMap(format -> Stream.of(format, format.without(Keys.BITRATE)))
        .filter(format -> codec.capabilities(type).whyUnsupported(format).isEmpty())
        .findFirst()
        .orElseGet(
            () ->
                org.junit.jupiter.api.Assumptions.abort(
                    "it takes none of the kit's streams of video or sound"));
  }

  private MediaCodec<Frame, Packet> create(Sandbox sandbox) {
    return sandbox.createEncoder(format(), CodecChoice.named(codec.name()));
  }

  @Override
  Run open(Sandbox sandbox) {
    MediaCodec<Frame, Packet> encoder = create(sandbox);
    return new Run() {
      @Override
      public void half() {
        CodecDriver.feed(
            encoder,
            Signal.frames(encoder.blockPool(), format(), 0, Signal.FRAME_COUNT / 2),
            unused -> {});
      }

      // An encoder's bytes may depend on its threads' timing.
      @Override
      public List<OutputSummary> whole() {
        return CodecDriver.finish(
                encoder, Signal.frames(encoder.blockPool(), format(), 0, Signal.FRAME_COUNT))
            .stream()
            .map(OutputSummary::withoutContent)
            .toList();
      }

      @Override
      public MediaCodec<?, ?> codec() {
        return encoder;
      }
    };
  }

  @Override
  void drain() {
    try (Sandbox sandbox = cordon.openSandbox()) {
      List<OutputSummary> seen = open(sandbox).whole();
      demand(
          !seen.isEmpty() && seen.getFirst().shape().equals(OutputSummary.KEY_FRAME),
          "its first packet is no key frame");
      if (format().isVideo()) {
        demand(
            seen.size() == Signal.FRAME_COUNT,
            "it gave " + seen.size() + " packets for " + Signal.FRAME_COUNT + " frames");
      } else {
        long dueUs = Signal.FRAME_COUNT * Signal.FRAME_US;
        demand(
            dueUs - lengthUs(seen) <= seen.size(),
            "its packets state " + lengthUs(seen) + " us for " + dueUs + " of sound");
      }
    }
  }

  /**
   * Whatever it does with frames of another size or rate, its stream must keep its own and its
   * length.
   */
  @Override
  void formatChange() {
    MediaFormat other =
        Signal.formatsOf(type).stream()
            .filter(
                format -> !OutputSummary.shapeOf(format).equals(OutputSummary.shapeOf(format())))
            .toList()
            .getLast();
    int half = Signal.FRAME_COUNT / 2;
    try (Sandbox sandbox = cordon.openSandbox()) {
      MediaCodec<Frame, Packet> encoder = create(sandbox);
      List<Frame> frames =
          Stream.concat(
                  Signal.frames(encoder.blockPool(), format(), 0, half).stream(),
                  Signal.frames(encoder.blockPool(), other, half, half).stream())
              .toList();
      unlessRefused(
          () -> {
            List<Packet> packets = new ArrayList<>();
            CodecDriver.finish(encoder, frames, packets::add);
            assumeTrue(
                cordon.codecs().findDecoder(encoder.outputFormat(), CodecChoice.BEST).isPresent(),
                "nothing decodes " + type);
            List<OutputSummary> decoded =
                CodecDriver.finish(sandbox.createDecoder(encoder.outputFormat()), packets);
            long lengthUs =
                format().isVideo() ? decoded.size() * Signal.FRAME_US : lengthUs(decoded);
            demand(
                Math.abs(lengthUs - Signal.FRAME_COUNT * Signal.FRAME_US) < 3 * Signal.FRAME_US,
                "it misread frames of "
                    + OutputSummary.shapeOf(other)
                    + "; convert them, or throw MediaException.unsupported");
          });
    }
  }
}
