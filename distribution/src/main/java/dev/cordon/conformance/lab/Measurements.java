package dev.cordon.conformance.lab;

import dev.cordon.MediaCodecInfo;
import dev.cordon.Sandbox;
import dev.cordon.conformance.report.Outcome;
import dev.cordon.conformance.report.RateTrace;
import dev.cordon.conformance.report.Speed;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** Runs each codec on each cell once, for all the requirements that ask, and keeps the figures. */
public final class Measurements {
  private static final Duration DECODING_TIME = Duration.ofMillis(600);

  /** A clip with less of its column's bitrate would flatter a decoder. */
  private static final double LEAST_CLIP_SHARE = 0.9;

  private final Lab lab;
  private final Map<List<Object>, Encoded> encodings = new LinkedHashMap<>();
  private final Map<TableCell, Sample> samples = new HashMap<>();
  private final Map<List<Object>, Speed> speeds = new LinkedHashMap<>();

  /** What an encoder made of a cell, once that has been read back. */
  public record Encoded(EncoderRun take, String verdict, RateTrace trace) {}

  public Measurements(Lab lab) {
    this.lab = lab;
  }

  public Encoded encoded(MediaCodecInfo encoder, TableCell cell, BitrateMode mode) {
    return encodings.computeIfAbsent(
        List.of(encoder.name(), cell, mode),
        unused -> {
          int seconds = cell.height() > 720 ? 3 : 4;
          EncoderRun take =
              EncoderRun.of(
                  lab,
                  encoder,
                  cell.format().with(Keys.BITRATE_MODE, mode.code()),
                  PixelFormat.I420,
                  seconds * cell.fps());
          return new Encoded(
              take,
              lab.readBack(take.sample()),
              new RateTrace(
                  encoder.name(),
                  cell + " " + mode,
                  shares(take, cell, 1, seconds),
                  shares(take, cell, 2, seconds)));
        });
  }

  private static List<Double> shares(EncoderRun take, TableCell cell, int windowS, int lengthS) {
    return EncoderRun.times((lengthS - windowS) * cell.fps() + 1, cell.fps()).stream()
        .map(startUs -> take.bitrate(startUs, windowS * EncoderRun.SECOND_US) / cell.bitrate())
        .toList();
  }

  /** Returns VBR, or CBR for an encoder that lacks it. */
  public static BitrateMode usualMode(MediaCodecInfo encoder, String type) {
    return encoder.capabilities(type).bitrateModes().contains(BitrateMode.VBR)
        ? BitrateMode.VBR
        : BitrateMode.CBR;
  }

  /** Demands that each encoder that takes a cell gets it right, and that one keeps up with it. */
  public void demandEncoding(Evidence evidence, TableCell cell) {
    List<Speed> reached = new ArrayList<>();
    lab.demandOfAny(
        evidence,
        true,
        cell.format(),
        cell.toString(),
        codec -> {
          Encoded encoded = encoded(codec, cell, usualMode(codec, cell.type()));
          reached.add(speed(codec, cell, encoded.take::reachedFps));
          Sample made = encoded.take.sample();
          return "%s, in a stream of %s kbps; %s"
              .formatted(
                  encoded.verdict, made.kilobits(), CodedProfile.of(lab, made).verdict(cell));
        });
    demandRealTime(evidence, reached);
  }

  /** As {@link #demandEncoding}, for the decoders. */
  public void demandDecoding(Evidence evidence, TableCell cell) {
    List<Speed> reached = new ArrayList<>();
    lab.demandOfAny(
        evidence,
        false,
        cell.format(),
        cell.toString(),
        codec -> {
          Sample sample = sample(cell);
          String verdict = lab.judge(codec, sample);
          reached.add(decodingSpeed(codec, cell));
          return verdict + ", in a clip of " + sample.kilobits() + " kbps";
        });
    demandRealTime(evidence, reached);
  }

  /** Returns a clip of a cell, at the cell's bitrate. */
  public Sample sample(TableCell cell) {
    Sample sample = samples.computeIfAbsent(cell, this::makeSample);
    WrongOutputException.unless(
        sample.kilobits() >= LEAST_CLIP_SHARE * cell.kilobits(),
        "the suite's clip has only " + sample.kilobits() + " kbps, so it can't test this");
    return sample;
  }

  /** HEVC has no built-in encoder, so its clips ship. The others last a second. */
  private Sample makeSample(TableCell cell) {
    if (cell.type().equals(MediaTypes.VIDEO_HEVC)) {
      return TestVideo.clip(lab, "hevc-" + cell.width() + "x" + cell.height() + ".mkv");
    }
    MediaFormat format = cell.format();
    return EncoderRun.of(lab, lab.builtIn(true, format), format, PixelFormat.I420, cell.fps())
        .sample();
  }

  public Speed decodingSpeed(MediaCodecInfo decoder, TableCell cell) {
    return speed(decoder, cell, () -> decodingFps(decoder, sample(cell)));
  }

  private Speed speed(MediaCodecInfo codec, TableCell cell, DoubleSupplier measure) {
    return speeds.computeIfAbsent(
        List.of(codec.name(), cell),
        unused -> new Speed(codec.name(), cell.toString(), cell.fps(), measure.getAsDouble()));
  }

  private double decodingFps(MediaCodecInfo decoder, Sample sample) {
    try (Sandbox sandbox = lab.cordon().openSandbox()) {
      CodecDriver<Packet, Frame> pump =
          new CodecDriver<>(
              sandbox.createDecoder(sample.format(), Lab.choose(decoder)), unused -> {});
      long startNs = System.nanoTime();
      long rounds = 0;
      while (System.nanoTime() - startNs < DECODING_TIME.toNanos()) {
        long offsetUs = rounds++ * EncoderRun.SECOND_US;
        sample.packets().forEach(packet -> pump.feed(packet.shiftedBy(offsetUs)));
      }
      pump.finish();
      return rounds * sample.packets().size() * 1e9 / (System.nanoTime() - startNs);
    }
  }

  private static void demandRealTime(Evidence evidence, List<Speed> reached) {
    reached.stream()
        .max(Comparator.comparingDouble(Speed::reachedFps))
        .ifPresent(
            best -> {
              String seen = best.cell() + ": " + (int) best.reachedFps() + " frames a second";
              if (best.reachedFps() >= best.requiredFps()) {
                evidence.note(Outcome.PASS, best.codec(), seen);
              } else {
                evidence.fallsShort(
                    best.codec(),
                    seen + " is too slow; use a faster or an idle machine, or a hardware codec");
              }
            });
  }

  public List<Speed> speeds() {
    return List.copyOf(speeds.values());
  }

  public List<RateTrace> traces() {
    return encodings.values().stream().map(Encoded::trace).toList();
  }
}
