package dev.cordon.kit;

import dev.cordon.CodecChoice;
import dev.cordon.Cordon;
import dev.cordon.MediaCodec;
import dev.cordon.MediaCodecInfo;
import dev.cordon.Sandbox;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The contract, for a decoder. */
final class DecoderContract extends Contract {
  private static final long SECOND_STREAM_US = 10_000_000;

  private final Samples samples;
  private Samples.@Nullable Sample sample;

  DecoderContract(Cordon cordon, MediaCodecInfo codec, String type, Samples samples) {
    super(cordon, codec, type);
    this.samples = samples;
  }

  private Samples.Sample sample() {
    if (sample == null) {
      sample =
          samples
              .find(codec, type, unused -> true)
              .orElseGet(
                  () ->
                      org.junit.jupiter.api.Assumptions.abort(
                          "there is no clip of " + type + "; name one in Cordon-Trial-Clips"));
    }
    return sample;
  }

  private MediaCodec<Packet, Frame> create(Sandbox sandbox, MediaCodecInfo decoder) {
    return sandbox.createDecoder(sample().format(), CodecChoice.named(decoder.name()));
  }

  @Override
  Run open(Sandbox sandbox) {
    MediaCodec<Packet, Frame> decoder = create(sandbox, codec);
    List<Packet> packets = sample().packets();
    return new Run() {
      @Override
      public void half() {
        CodecDriver.feed(
            decoder, packets.subList(0, Math.ceilDiv(packets.size(), 2)), unused -> {});
      }

      // AAC has noise that need not repeat.
      @Override
      public List<OutputSummary> whole() {
        return CodecDriver.finish(decoder, packets).stream()
            .map(seen -> type.equals(MediaTypes.AUDIO_AAC) ? seen.withoutContent() : seen)
            .toList();
      }

      @Override
      public MediaCodec<?, ?> codec() {
        return decoder;
      }
    };
  }

  @Override
  void drain() {
    List<Packet> shown =
        sample().packets().stream().filter(packet -> !packet.isDecodeOnly()).toList();
    try (Sandbox sandbox = cordon.openSandbox()) {
      List<OutputSummary> seen = open(sandbox).whole();
      demand(!seen.isEmpty(), "it gave nothing");
      if (sample().format().isVideo()) {
        demand(
            seen.size() == shown.size(),
            "it gave " + seen.size() + " frames for " + shown.size() + " packets");
      } else if (sample().format().isAudio()) {
        long dueUs =
            cordon.codecs().all().stream()
                .filter(
                    other ->
                        other.isBuiltIn()
                            && other.isAvailable()
                            && !other.isEncoder()
                            && other.types().contains(type))
                .findFirst()
                .map(
                    builtIn ->
                        lengthUs(CodecDriver.finish(create(sandbox, builtIn), sample().packets())))
                .orElseGet(() -> shown.stream().mapToLong(Packet::durationUs).sum());
        demand(
            dueUs - lengthUs(seen) <= seen.size() + 1000,
            "it gave " + lengthUs(seen) + " us of sound for " + dueUs);
      }
    }
  }

  @Override
  void formatChange() {
    String before = OutputSummary.shapeOf(sample().format());
    Samples.Sample next =
        samples
            .find(
                codec,
                type,
                format -> !format.isImage() && !OutputSummary.shapeOf(format).equals(before))
            .orElseGet(
                () ->
                    org.junit.jupiter.api.Assumptions.abort(
                        "there is no second stream of " + type + " in another size or rate"));
    List<Packet> packets = new ArrayList<>(sample().packets());
    next.packets().forEach(packet -> packets.add(packet.shiftedBy(SECOND_STREAM_US)));
    Packet first = packets.get(sample().packets().size());
    MediaFormat news =
        next.format().isAudio()
            ? next.format().without(Keys.ENCODER_DELAY, Keys.ENCODER_PADDING)
            : next.format().only(Keys.CSD_0, Keys.CSD_1);
    packets.set(sample().packets().size(), first.withExtras(news.with(first.extras())));
    try (Sandbox sandbox = cordon.openSandbox()) {
      MediaCodec<Packet, Frame> decoder = create(sandbox, codec);
      unlessRefused(
          () -> {
            List<String> shapes =
                CodecDriver.finish(decoder, packets).stream()
                    .map(OutputSummary::shape)
                    .distinct()
                    .toList();
            List<String> right = List.of(before, OutputSummary.shapeOf(next.format()));
            demand(
                shapes.equals(right),
                "its frames were "
                    + shapes
                    + ", and not "
                    + right
                    + "; follow the change, or throw MediaException.unsupported");
          });
    }
  }
}
