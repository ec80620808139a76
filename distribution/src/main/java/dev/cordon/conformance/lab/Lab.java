package dev.cordon.conformance.lab;

import static java.util.Objects.requireNonNull;

import dev.cordon.CodecChoice;
import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.MediaCodecInfo;
import dev.cordon.MediaExtractor;
import dev.cordon.MediaMuxer;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.conformance.report.Outcome;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Runs samples through the codecs under test. Built-in codecs make the samples and read back an
 * encoder's output, so that a vendor's fault shows only in its own rows.
 *
 * @param only the one codec to test, if not all
 */
public record Lab(Cordon cordon, Optional<MediaCodecInfo> only) {
  /**
   * Tries one codec. It returns what it saw, or throws a {@link WrongOutputException} or a media
   * failure.
   */
  public interface Trial {
    String run(MediaCodecInfo codec);
  }

  /** Returns those of the available codecs under test that fit. */
  public List<MediaCodecInfo> codecs(Predicate<MediaCodecInfo> kind) {
    return only.map(List::of).orElseGet(() -> cordon.codecs().all()).stream()
        .filter(kind.and(MediaCodecInfo::isAvailable))
        .toList();
  }

  /** Demands that a codec passes. To refuse is to fail. */
  public void demand(Evidence evidence, MediaCodecInfo codec, String what, Trial trial) {
    try {
      evidence.note(Outcome.PASS, codec.name(), what + ": " + trial.run(codec));
    } catch (WrongOutputException e) {
      evidence.note(Outcome.FAIL, codec.name(), what + ": " + e.getMessage());
    } catch (MediaException e) {
      boolean isRefusal = e.kind() == MediaException.Kind.UNSUPPORTED;
      evidence.note(
          Outcome.FAIL, codec.name(), what + (isRefusal ? " is refused: " : ": ") + e.getMessage());
    }
  }

  /** Demands that every codec that claims a format passes, and that there is one. */
  public void demandOfAny(
      Evidence evidence, boolean encoder, MediaFormat format, String what, Trial trial) {
    List<MediaCodecInfo> codecs =
        codecs(codec -> codec.isEncoder() == encoder && codec.types().contains(format.type()));
    List<MediaCodecInfo> claiming =
        codecs.stream().filter(codec -> whyUnclaimed(codec, format).isEmpty()).toList();
    if (!claiming.isEmpty()) {
      claiming.forEach(codec -> demand(evidence, codec, what, trial));
    } else if (only.isPresent()) {
      // One codec by itself need not take all that the platform must.
      codecs.forEach(codec -> evidence.unclaimed(codec.name(), disclaimer(codec, format, what)));
    } else if (codecs.isEmpty()) {
      evidence.fallsShort(
          "",
          "no %s of %s is available; %s"
              .formatted(encoder ? "encoder" : "decoder", format.type(), advice(encoder, format)));
    } else if (format.isAudio() && !encoder) {
      // The CDD asks that audio is decoded, not listed, and an application would get this decoder.
      demand(evidence, codecs.getFirst(), what + " (which no decoder claims)", trial);
    } else {
      codecs.forEach(codec -> evidence.fallsShort(codec.name(), disclaimer(codec, format, what)));
    }
  }

  private static Optional<String> whyUnclaimed(MediaCodecInfo codec, MediaFormat format) {
    return codec.capabilities(format.type()).whyUnsupported(format);
  }

  private static String disclaimer(MediaCodecInfo codec, MediaFormat format, String what) {
    return what + " is not claimed: " + whyUnclaimed(codec, format).orElseThrow();
  }

  private static String advice(boolean encoder, MediaFormat format) {
    return encoder && format.type().equals(MediaTypes.VIDEO_HEVC)
        ? "run 'cordon extras install x26x'"
        : "install a bundle that has one";
  }

  /** Demands that a sample can be decoded, and that no decoder gets it wrong. */
  public void demandDecoding(Evidence evidence, Sample sample) {
    demandOfAny(evidence, false, sample.format(), sample.name(), codec -> judge(codec, sample));
  }

  /** Decodes a sample, and returns its judge's verdict. */
  public String judge(MediaCodecInfo decoder, Sample sample) {
    OutputVerifier judge = sample.judge().apply(sample.format());
    decode(decoder, sample, judge::accept);
    return judge.verdict();
  }

  /** Has a built-in decoder judge an encoder's output. */
  public String readBack(Sample sample) {
    try {
      return judge(builtIn(false, sample.format()), sample);
    } catch (MediaException e) {
      throw new WrongOutputException("its output can't be decoded: " + e.getMessage());
    }
  }

  public void decode(MediaCodecInfo decoder, Sample sample, Consumer<Frame> output) {
    try (Sandbox sandbox = cordon.openSandbox()) {
      CodecDriver<Packet, Frame> pump =
          new CodecDriver<>(sandbox.createDecoder(sample.format(), choose(decoder)), output);
      sample.packets().forEach(pump::feed);
      pump.finish();
    }
  }

  /** Encodes what {@code input} feeds. */
  public Sample encode(
      MediaCodecInfo encoder,
      MediaFormat format,
      Function<MediaFormat, OutputVerifier> judge,
      Consumer<CodecDriver<Frame, Packet>> input) {
    try (Sandbox sandbox = cordon.openSandbox()) {
      List<Packet> packets = new ArrayList<>();
      CodecDriver<Frame, Packet> pump =
          new CodecDriver<>(sandbox.createEncoder(format, choose(encoder)), packets::add);
      input.accept(pump);
      pump.finish();
      return new Sample(describe(format), pump.codec().outputFormat(), packets, judge);
    }
  }

  /** Returns the built-in codec for a format. */
  public MediaCodecInfo builtIn(boolean encoder, MediaFormat format) {
    return cordon.codecs().all().stream()
        .filter(codec -> codec.isBuiltIn() && codec.isAvailable() && codec.isEncoder() == encoder)
        .filter(codec -> codec.types().contains(format.type()))
        .filter(codec -> whyUnclaimed(codec, format).isEmpty())
        .findFirst()
        .orElseThrow(
            () ->
                new WrongOutputException(
                    "the check needs the built-in "
                        + (encoder ? "encoder" : "decoder")
                        + " of "
                        + format.type()
                        + ", which is missing"));
  }

  /** Takes the first track out of one of the suite's own files. */
  public Sample clip(String name, Function<MediaFormat, OutputVerifier> judge) {
    return extract(name, file(name), 0, judge);
  }

  /** Returns one of the suite's own files. */
  public static byte[] file(String name) {
    try (InputStream in = requireNonNull(Lab.class.getResourceAsStream("clips/" + name), name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw MediaException.io("Cordon's own jars", e);
    }
  }

  public Sample extract(
      String name, byte[] file, int index, Function<MediaFormat, OutputVerifier> judge) {
    try (Sandbox sandbox = cordon.openSandbox()) {
      MediaExtractor extractor = sandbox.openExtractor(Source.of(name, file));
      WrongOutputException.unless(
          index < extractor.tracks().size(), name + " shows no track " + index);
      Track track = extractor.tracks().get(index);
      extractor.select(List.of(track));
      List<Packet> packets =
          Stream.generate(extractor::read)
              .takeWhile(Optional::isPresent)
              .map(Optional::orElseThrow)
              .toList();
      return new Sample(name, track.format(), packets, judge);
    }
  }

  /** Writes a sample into a container, and takes it out again. */
  public Sample through(String container, Sample sample) {
    String name = sample.name() + " in " + container;
    return extract(name, mux(container, sample), 0, sample.judge());
  }

  public byte[] mux(String container, Sample sample) {
    try (Sandbox sandbox = cordon.openSandbox()) {
      // A stream would get the forms for pipes, such as fragments.
      Path file = Files.createTempFile("cordon-conformance", "." + container);
      try {
        MediaMuxer muxer =
            sandbox.createMuxer(
                Contents.of(container, List.of(sample.format()), Map.of()),
                Destination.replacing(file));
        sample.packets().forEach(muxer::write);
        muxer.finish();
        return Files.readAllBytes(file);
      } finally {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw MediaException.io("a temporary file", e);
    }
  }

  public static CodecChoice choose(MediaCodecInfo codec) {
    return CodecChoice.named(codec.name());
  }

  /** Names a stream by its size or its rate. */
  public static String describe(MediaFormat format) {
    return format.isAudio()
        ? format.require(Keys.SAMPLE_RATE)
            + " Hz x "
            + format.require(Keys.CHANNEL_COUNT)
            + format.get(Keys.BITRATE).map(rate -> " at " + rate + " bps").orElse("")
        : format.require(Keys.WIDTH) + "x" + format.require(Keys.HEIGHT);
  }
}
