package dev.cordon.conformance.clauses;

import dev.cordon.conformance.lab.EncoderRun;
import dev.cordon.conformance.lab.Evidence;
import dev.cordon.conformance.lab.Lab;
import dev.cordon.conformance.lab.Measurements;
import dev.cordon.conformance.lab.Sample;
import dev.cordon.conformance.lab.TableCell;
import dev.cordon.conformance.lab.TestVideo;
import dev.cordon.conformance.lab.WrongOutputException;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Joins the clips of a table into one stream, up through the sizes and back to the first, at two
 * frame rates in turn.
 */
record SwitchingCheck(Lab lab, Measurements measurements) {
  void run(Evidence seen, List<TableCell> table) {
    TableCell first = table.getFirst();
    lab.demandOfAny(
        seen,
        false,
        first.format(),
        "one stream of " + first.type(),
        codec -> {
          List<TableCell> taken =
              table.stream()
                  .filter(
                      cell ->
                          codec.capabilities(cell.type()).whyUnsupported(cell.format()).isEmpty())
                  .toList();
          List<Packet> packets = new ArrayList<>();
          List<TestVideo.Shot> shots = new ArrayList<>();
          long startUs = 0;
          int stretch = 1;
          for (TableCell cell : Stream.concat(taken.stream(), Stream.of(first)).toList()) {
            Sample part = retimed(measurements.sample(cell), startUs, stretch);
            packets.addAll(part.packets());
            shots.addAll(TestVideo.shots(part));
            startUs = shots.getLast().timeUs() + stretch * EncoderRun.SECOND_US / cell.fps();
            stretch = 3 - stretch;
          }
          Sample joined =
              new Sample("", measurements.sample(first).format(), packets, TestVideo.seen(shots));
          long startNs = System.nanoTime();
          String verdict = lab.judge(codec, joined);
          double pace = startUs * 1000.0 / (System.nanoTime() - startNs);
          String words =
              String.format(
                  Locale.ROOT,
                  "%s, up to %s, at %.1f times real time",
                  verdict,
                  Lab.describe(taken.getLast().format()),
                  pace);
          WrongOutputException.unless(pace >= 1, words + ", which is too slow");
          return words;
        });
  }

  /**
   * H.264 and HEVC get their new parameter sets in the stream, as Android's adaptive playback has
   * it.
   */
  private static Sample retimed(Sample part, long startUs, int stretch) {
    List<Packet> packets = new ArrayList<>();
    part.packets()
        .forEach(
            packet ->
                packets.add(
                    Packet.of(packet.data(), startUs + stretch * packet.timeUs(), packet.flags())));
    if (List.of(MediaTypes.VIDEO_AVC, MediaTypes.VIDEO_HEVC).contains(part.format().type())) {
      Stream.of(Keys.CSD_1, Keys.CSD_0)
          .forEach(
              key ->
                  packets.set(
                      0,
                      HdrChecks.prefixed(
                          packets.getFirst(), part.format().get(key, Bytes.EMPTY).toArray())));
    }
    return part.withPackets(packets);
  }
}
