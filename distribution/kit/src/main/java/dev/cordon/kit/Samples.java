package dev.cordon.kit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.cordon.CodecChoice;
import dev.cordon.Cordon;
import dev.cordon.MediaCodec;
import dev.cordon.MediaCodecInfo;
import dev.cordon.MediaExtractor;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds streams for a decoder: its bundle's clips, then Cordon's, then what some encoder makes. */
record Samples(Cordon cordon, TestedJar jar) {
  private static final String CLIPS = "/dev/cordon/trial/clips/";

  /** One stream. */
  record Sample(MediaFormat format, List<Packet> packets) {}

  /** Returns the first that a decoder takes, and that is wanted. */
  Optional<Sample> find(MediaCodecInfo decoder, String type, Predicate<MediaFormat> wanted) {
    Predicate<MediaFormat> fits =
        format ->
            format.type().equals(type)
                && wanted.test(format)
                && decoder
                    .capabilities(type)
                    .whyUnsupported(format.without(Keys.LEVEL, Keys.BITRATE))
                    .isEmpty();
    Stream<Source> cordons =
        new String(resource("index.txt"), UTF_8)
            .lines()
            .map(line -> line.split(" ", 3))
            .filter(fields -> fields[0].equals(type))
            .map(fields -> Source.of(fields[1], resource(fields[1])));
    return Stream.concat(jar.trialClips().stream(), cordons)
        .map(this::read)
        .filter(sample -> fits.test(sample.format))
        .findFirst()
        .or(
            () ->
                Signal.formatsOf(type).stream()
                    .filter(fits)
                    .filter(
                        format -> cordon.codecs().findEncoder(format, CodecChoice.BEST).isPresent())
                    .findFirst()
                    .map(this::encode));
  }

  private Sample read(Source clip) {
    try (Sandbox sandbox = cordon.openSandbox()) {
      MediaExtractor extractor = sandbox.openExtractor(clip);
      extractor.select(extractor.tracks().subList(0, 1));
      return new Sample(
          extractor.tracks().getFirst().format(),
          Stream.generate(extractor::read)
              .takeWhile(Optional::isPresent)
              .map(Optional::orElseThrow)
              .toList());
    }
  }

  private Sample encode(MediaFormat format) {
    try (Sandbox sandbox = cordon.openSandbox()) {
      MediaCodec<Frame, Packet> encoder = sandbox.createEncoder(format);
      List<Packet> packets = new ArrayList<>();
      CodecDriver.finish(
          encoder, Signal.frames(encoder.blockPool(), format, 0, Signal.FRAME_COUNT), packets::add);
      return new Sample(format.with(encoder.outputFormat()), packets);
    }
  }

  private static byte[] resource(String name) {
    try (InputStream in = requireNonNull(Cordon.class.getResourceAsStream(CLIPS + name), name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
