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
import dev.cordon.conformance.report.Observation;
import dev.cordon.conformance.report.Outcome;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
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

  /** Demands that a codec passes. */
  public void demand(Evidence evidence, MediaCodecInfo codec, String what, Trial trial) {
    attempt(codec, what, trial)
        .ifEither(
            evidence::note, why -> evidence.note(Outcome.FAIL, codec.name(), what + ": " + why));
  }

  /** Demands that every codec that takes a format passes, and that there is one. */
  public void demandOfAny(
      Evidence evidence, boolean encoder, MediaFormat format, String what, Trial trial) {
    List<Observation> refusals = new ArrayList<>();
    List<MediaCodecInfo> codecs =
        codecs(codec -> codec.isEncoder() == encoder && codec.types().contains(format.type()));
    // One codec by itself need not take all that the platform must.
    Outcome lack = only.isPresent() ? Outcome.NOT_APPLICABLE : Outcome.FAIL;
    for (MediaCodecInfo codec : codecs) {
      codec
          .capabilities(format.type())
          .whyUnsupported(format)
          .map(Attempt::refused)
          .orElseGet(() -> attempt(codec, what, trial))
          .ifEither(
              evidence::note,
              why ->
                  refusals.add(new Observation(lack, codec.name(), what + " is refused: " + why)));
    }
    if (codecs.isEmpty() && only.isEmpty()) {
      evidence.note(
          lack,
          "",
          "no "
              + (encoder ? "encoder" : "decoder")
              + " of "
              + format.type()
              + " is available; install a bundle that has one");
    } else if (refusals.size() == codecs.size()) {
      refusals.forEach(evidence::note);
    }
  }

  /** What was seen, or else why the codec would not try. */
  private record Attempt(Optional<Observation> seen, String refusal) {
    static Attempt refused(String why) {
      return new Attempt(Optional.empty(), why);
    }

    static Attempt of(Outcome outcome, MediaCodecInfo codec, String text) {
      return new Attempt(Optional.of(new Observation(outcome, codec.name(), text)), "");
    }

    void ifEither(Consumer<Observation> tried, Consumer<String> refused) {
      seen.ifPresentOrElse(tried, () -> refused.accept(refusal));
    }
  }

  private static Attempt attempt(MediaCodecInfo codec, String what, Trial trial) {
    try {
      return Attempt.of(Outcome.PASS, codec, what + ": " + trial.run(codec));
    } catch (WrongOutputException e) {
      return Attempt.of(Outcome.FAIL, codec, what + ": " + e.getMessage());
    } catch (MediaException e) {
      return e.kind() == MediaException.Kind.UNSUPPORTED
          ? Attempt.refused(e.getMessage())
          : Attempt.of(Outcome.FAIL, codec, what + ": " + e.getMessage());
    }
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
        .filter(codec -> codec.capabilities(format.type()).whyUnsupported(format).isEmpty())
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
