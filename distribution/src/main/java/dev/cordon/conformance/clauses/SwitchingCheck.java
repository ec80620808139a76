package dev.cordon.conformance.clauses;

import dev.cordon.CodecCapabilities;
import dev.cordon.MediaCodecInfo;
import dev.cordon.conformance.lab.EncoderRun;
import dev.cordon.conformance.lab.Evidence;
import dev.cordon.conformance.lab.Lab;
import dev.cordon.conformance.lab.Measurements;
import dev.cordon.conformance.lab.OutputVerifier;
import dev.cordon.conformance.lab.Playback;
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
import java.util.stream.Stream;

/**
 * Joins the clips of a table into one stream, up through the sizes and back to the first, at the
 * table's frame rate and at half of it in turn. Then it plays that stream.
 */
record SwitchingCheck(Lab lab, Measurements measurements) {
  private static final double RESERVE = 1.5;
  private static final int LOWEST_FPS = 15;

  void run(Evidence seen, List<TableCell> table) {
    TableCell first = table.getFirst();
    lab.demandOfAny(
        seen, false, first.format(), "one stream of " + first.type(), codec -> play(codec, table));
  }

  private String play(MediaCodecInfo codec, List<TableCell> table) {
    TableCell first = table.getFirst();
    CodecCapabilities can = codec.capabilities(first.type());
    Stream<TableCell> taken =
        table.stream().filter(cell -> can.whyUnsupported(cell.format()).isEmpty());
    List<Packet> packets = new ArrayList<>();
    List<TestVideo.Shot> shots = new ArrayList<>();
    List<String> parts = new ArrayList<>();
    long startUs = 0;
    for (TableCell cell : Stream.concat(taken, Stream.of(first)).toList()) {
      int stretch = stretch(codec, cell, parts.size() % 2 == 0 ? 1 : 2);
      Sample clip = measurements.sample(cell);
      // A short clip is repeated, or the buffers would hide a decoder that falls behind.
      for (int count = 0; count < cell.fps() / stretch; count += clip.packets().size()) {
        Sample part = retimed(clip, startUs, stretch);
        packets.addAll(part.packets());
        shots.addAll(TestVideo.shots(part));
        startUs = shots.getLast().timeUs() + stretch * EncoderRun.SECOND_US / cell.fps();
      }
      parts.add(Lab.describe(cell.format()) + "@" + cell.fps() / stretch);
    }
    Sample joined =
        new Sample("", measurements.sample(first).format(), packets, TestVideo.seen(shots));
    OutputVerifier pictures = joined.judge().apply(joined.format());
    Playback playback = Playback.inRealTime();
    String course = "through " + String.join(", ", parts) + ", ";
    try {
      lab.decode(
          codec,
          joined,
          frame -> {
            pictures.accept(frame);
            playback.take(frame.format(), frame.timeUs());
          });
      return course + pictures.verdict() + ", and " + playback.verdict();
    } catch (WrongOutputException e) {
      throw new WrongOutputException(course + e.getMessage());
    }
  }

  /**
   * Slows a part down where the decoder has no speed in reserve. The requirement names no frame
   * rate, and whether a decoder keeps up with a column is judged in that column's own row.
   */
  private int stretch(MediaCodecInfo codec, TableCell cell, int least) {
    double easyFps = measurements.decodingSpeed(codec, cell).reachedFps() / RESERVE;
    int stretch = least;
    while (cell.fps() > easyFps * stretch && cell.fps() >= 2 * LOWEST_FPS * stretch) {
      stretch *= 2;
    }
    return stretch;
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
