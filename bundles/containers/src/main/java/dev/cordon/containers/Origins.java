package dev.cordon.containers;

import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.Field;
import dev.cordon.media.Work;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds where a file's clock starts. */
final class Origins {
  private Origins() {}

  /** Returns the timeline of a file that has not been read yet. */
  static Timeline timelineOf(Demuxer demuxer) {
    InputFile file = demuxer.file();
    Timeline.Tolerance tolerance = Timeline.Tolerance.of(file.container());
    List<InputTrack> tracks = demuxer.tracks();
    List<Long> startsUs =
        tracks.stream()
            .filter(InputTrack::keepsTime)
            .map(InputTrack::startUs)
            .filter(startUs -> startUs != Work.NO_TIME)
            .toList();
    boolean byProgram = file.isTransport() && !startsUs.isEmpty();
    // Subtitles alone keep their times, however late the first cue comes.
    long statedUs = tracks.stream().anyMatch(InputTrack::keepsTime) ? statedUs(file) : 0;
    long originUs = byProgram ? earliestNear(startsUs.getFirst(), startsUs) : statedUs;
    Map<Integer, Long> offsetsUs = new HashMap<>();
    for (int index = 0; index < tracks.size(); index++) {
      long startUs = tracks.get(index).startUs();
      if (tracks.get(index).keepsTime()) {
        offsetsUs.put(
            index,
            byProgram && startUs != Work.NO_TIME ? -earliestNear(startUs, startsUs) : -originUs);
      }
    }
    return new Timeline(demuxer::read, tolerance, originUs, offsetsUs);
  }

  /** Each program of a broadcast has a clock of its own. */
  private static long earliestNear(long startUs, List<Long> startsUs) {
    return startsUs.stream()
        .filter(other -> Math.abs(other - startUs) <= Timeline.Tolerance.TRANSPORT.forwardUs())
        .reduce(startUs, Math::min);
  }

  /**
   * MP4 and Matroska have a timeline that starts at zero. The others' clocks start anywhere. So
   * does a piece of a live stream, whose packets no edit list has put off.
   */
  static long statedUs(InputFile file) {
    long startUs = Field.FORMAT_START_TIME.get(file.pointer());
    if (startUs == AvConstants.AV_NOPTS_VALUE) {
      return 0;
    }
    boolean hasTimeline =
        Set.of(ContainerNames.MP4, ContainerNames.MATROSKA).contains(file.container());
    return hasTimeline && startUs <= Timeline.Tolerance.TRANSPORT.forwardUs() ? 0 : startUs;
  }
}
