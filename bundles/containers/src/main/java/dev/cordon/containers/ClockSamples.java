package dev.cordon.containers;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.libav.mapping.AvPacket;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Reads a transport stream's clock at some places, to tell whether it runs steadily. That spares an
 * ordinary recording a {@link Survey}, which reads all of it.
 */
final class ClockSamples {
  private static final int EVEN_STEPS = 64;
  private static final long MIN_STEP_BYTES = 16 << 10;
  private static final int PACKETS_A_SAMPLE = 8;

  /** Decoding times never fall, but a packet may state only when it is shown. */
  private static final long REORDERING_US = 500_000;

  private record Sample(long positionBytes, long clockUs) {}

  private record Step(long bytes, long timeUs) {
    double usPerByte() {
      return (double) timeUs / Math.max(1, bytes);
    }
  }

  private ClockSamples() {}

  /** Moves the file's position. */
  static boolean runSteadily(InputFile file) {
    Map<Integer, List<Sample>> byTrack = new HashMap<>();
    try (AvPacket packet = new AvPacket()) {
      for (long placeBytes : places(file.source().sizeBytes().orElse(0))) {
        Av.AVFORMAT_SEEK_FILE.status(
            file.pointer(), -1, placeBytes, placeBytes, placeBytes, AvConstants.AVSEEK_FLAG_BYTE);
        sample(file, packet.pointer(), placeBytes, byTrack);
        file.io().check();
      }
    }
    return byTrack.values().stream().allMatch(ClockSamples::areSteady);
  }

  /** They lie closer at both ends, where a short clip may be joined to a long one. */
  private static NavigableSet<Long> places(long sizeBytes) {
    NavigableSet<Long> places = new TreeSet<>();
    long stepBytes = Math.max(MIN_STEP_BYTES, sizeBytes / EVEN_STEPS);
    for (long place = 0; place < sizeBytes; place += stepBytes) {
      places.add(place);
    }
    for (long margin = MIN_STEP_BYTES; margin < stepBytes; margin *= 2) {
      places.add(margin);
      places.add(sizeBytes - margin);
    }
    return places;
  }

  private static void sample(
      InputFile file, long packet, long placeBytes, Map<Integer, List<Sample>> byTrack) {
    Set<Integer> sampled = new HashSet<>();
    for (int count = 0;
        count < PACKETS_A_SAMPLE && Av.AV_READ_FRAME.status(file.pointer(), packet) >= 0;
        count++) {
      int track = Field.PACKET_STREAM_INDEX.getInt(packet);
      long stream = file.stream(track);
      int kind = Field.PAR_CODEC_TYPE.getInt(Field.STREAM_CODECPAR.get(stream));
      long ticks = Field.PACKET_DTS.get(packet);
      if (ticks != AvConstants.AV_NOPTS_VALUE
          && Field.PACKET_POS.get(packet) >= 0
          && (kind == AvConstants.AVMEDIA_TYPE_VIDEO || kind == AvConstants.AVMEDIA_TYPE_AUDIO)
          && sampled.add(track)) {
        long clockUs = Rational.unpack(Field.STREAM_TIME_BASE.get(stream)).toUs(ticks);
        byTrack
            .computeIfAbsent(track, unused -> new ArrayList<>())
            .add(new Sample(placeBytes, clockUs));
      }
      Av.AV_PACKET_UNREF.call(packet);
    }
  }

  private static boolean areSteady(List<Sample> samples) {
    List<Step> steps =
        IntStream.range(1, samples.size())
            .mapToObj(
                index ->
                    new Step(
                        samples.get(index).positionBytes - samples.get(index - 1).positionBytes,
                        samples.get(index).clockUs - samples.get(index - 1).clockUs))
            .sorted(Comparator.comparingDouble(Step::usPerByte))
            .toList();
    if (steps.isEmpty()) {
      return true;
    }
    double usualUsPerByte = steps.get(steps.size() / 2).usPerByte();
    return steps.stream()
        .allMatch(
            step ->
                step.timeUs >= -REORDERING_US
                    && Math.abs(step.timeUs - usualUsPerByte * step.bytes)
                        < Timeline.Tolerance.TRANSPORT.forwardUs());
  }
}
