package dev.cordon.conformance.clauses;

import dev.cordon.CodecCapabilities;
import dev.cordon.MediaCodecInfo;
import dev.cordon.conformance.lab.BitrateChange;
import dev.cordon.conformance.lab.EncoderRun;
import dev.cordon.conformance.lab.Evidence;
import dev.cordon.conformance.lab.Lab;
import dev.cordon.conformance.lab.Measurements;
import dev.cordon.conformance.lab.StandardSamples;
import dev.cordon.conformance.lab.TableCell;
import dev.cordon.conformance.lab.WrongOutputException;
import dev.cordon.conformance.report.RateTrace;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Holds video encoders to the bitrates that they are given. */
record RateChecks(Lab lab, Measurements measurements, List<TableCell> tables) {
  private static final long SECOND_US = EncoderRun.SECOND_US;

  /**
   * Tries each encoder on every cell of the tables that it takes, and at a constant rate on the
   * smallest.
   */
  void staysWithin(Evidence seen, Function<RateTrace, List<Double>> window, double limit) {
    for (MediaCodecInfo codec : lab.codecs(CodecFilters.VIDEO.and(CodecFilters.ENCODER))) {
      for (String type : codec.types()) {
        CodecCapabilities can = codec.capabilities(type);
        List<TableCell> taken =
            tables.stream()
                .filter(
                    cell -> cell.type().equals(type) && can.whyUnsupported(cell.format()).isEmpty())
                .toList();
        List<TableCell> cells = taken.isEmpty() ? List.of(StandardSamples.cell(type)) : taken;
        BiConsumer<TableCell, BitrateMode> demand =
            (cell, mode) ->
                lab.demand(
                    seen,
                    codec,
                    cell + " " + mode,
                    unused -> {
                      double peak =
                          Collections.max(
                              window.apply(measurements.encoded(codec, cell, mode).trace()));
                      String words = "its peak is " + Math.round(100 * peak) + "% of the bitrate";
                      WrongOutputException.unless(peak <= limit, words);
                      return words;
                    });
        cells.forEach(cell -> demand.accept(cell, Measurements.usualMode(codec, type)));
        if (can.bitrateModes().contains(BitrateMode.CBR)) {
          demand.accept(cells.getFirst(), BitrateMode.CBR);
        }
      }
    }
  }

  /** Each change has a run of its own, since an encoder may take its first rate for a ceiling. */
  void changes(Evidence seen, String... types) {
    for (BitrateChange change :
        List.of(new BitrateChange(3000, 1000), new BitrateChange(1000, 3000))) {
      eachEncoder(
          seen,
          types,
          change.toString(),
          (codec, type) -> {
            EncoderRun take = change.run(lab, codec, format(codec, type));
            return change.verdict(take) + ", and " + lab.readBack(take.sample());
          });
    }
  }

  /** An encoder that counted frames would spend a third of the bitrate. */
  void followsTimes(Evidence seen, String... types) {
    eachEncoder(
        seen,
        types,
        "10 frames a second where 30 were stated",
        (codec, type) -> {
          EncoderRun take =
              EncoderRun.of(
                  lab,
                  codec,
                  format(codec, type).with(Keys.BITRATE, 600_000),
                  PixelFormat.I420,
                  EncoderRun.times(40, 10),
                  (running, number) -> {});
          double share = take.bitrate(SECOND_US, 3 * SECOND_US) / 600_000;
          String words = "it spends " + Math.round(100 * share) + "% of the bitrate";
          WrongOutputException.unless(Math.abs(share - 1) <= 0.25, words);
          return words;
        });
  }

  private static MediaFormat format(MediaCodecInfo codec, String type) {
    return StandardSamples.cell(type)
        .format()
        .with(Keys.BITRATE_MODE, Measurements.usualMode(codec, type).code());
  }

  private void eachEncoder(
      Evidence seen,
      String[] types,
      String what,
      BiFunction<MediaCodecInfo, String, String> trial) {
    for (String type : types) {
      lab.codecs(CodecFilters.encoderOf(type))
          .forEach(codec -> lab.demand(seen, codec, what, unused -> trial.apply(codec, type)));
    }
  }
}
