package dev.cordon.spark.internal.transcode;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.MediaExtractor;
import dev.cordon.Sandbox;
import dev.cordon.media.MediaException;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import dev.cordon.spark.internal.executor.Attempts;
import dev.cordon.spark.internal.rows.KeyFrameFinder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;

/** Looks at one file in a task: is it done, is it bad, and where can its video be cut? */
final class Planner {
  private static final int MAX_NAME_BYTES = 255;
  private static final int MAX_SEGMENTS = 2000;

  /** What opening, encoding and storing the smallest file costs. */
  private static final long BASE_COST_US = 500_000;

  private static final int VIDEO_COST_PER_AUDIO = 10;

  /** A piece that started over ten seconds late would be read as if it started at once. */
  private static final long LATEST_START_US = 5_000_000;

  private Planner() {}

  static Step plan(RunTask task, Assignment file) throws IOException {
    try {
      if (file.output().getName().getBytes(UTF_8).length > MAX_NAME_BYTES) {
        throw MediaException.unsupported(
            file.input() + ": its output's name would be too long; give it a shorter one");
      }
      Optional<FileStatus> done = task.statusOf(file.output());
      if (done.filter(FileStatus::isDirectory).isPresent()) {
        throw MediaException.unsupported(file.output() + ": a folder is in the way; move it");
      }
      return done.isPresent()
          ? new Step.Ended(FileResult.skipped(file, done.get().getLen()))
          : new Step.Planned(Attempts.run(() -> piecesOf(task, file)));
    } catch (MediaException e) {
      return new Step.Ended(FileResult.failed(file, task.blame(e)));
    }
  }

  private static List<Piece> piecesOf(RunTask task, Assignment file) {
    try (Sandbox sandbox = task.cordon().openSandbox(task.limits())) {
      MediaExtractor input = sandbox.openExtractor(task.source(file.input()));
      long durationUs = input.contents().duration().map(TimeUnit.MICROSECONDS::convert).orElse(0L);
      List<Track> videos = input.tracks().stream().filter(each -> each.format().isVideo()).toList();
      long audioCostUs = BASE_COST_US + durationUs / VIDEO_COST_PER_AUDIO;
      TranscodeOptions options = task.options();
      long count =
          Math.min(MAX_SEGMENTS, options.segmentCount(durationUs, task.context().tasksPerFile()));
      List<Long> cutsUs =
          count > 1 && videos.size() == 1 && startsEarly(input)
              ? cutsOf(new KeyFrameFinder(input, videos.getFirst()), durationUs, count, options)
              : List.of();
      if (cutsUs.isEmpty()) {
        return List.of(Piece.whole(file, audioCostUs + (videos.isEmpty() ? 0 : durationUs)));
      }
      List<Piece> pieces = new ArrayList<>();
      for (int index = 0; index <= cutsUs.size(); index++) {
        long startUs = index == 0 ? 0 : cutsUs.get(index - 1);
        long endUs = index == cutsUs.size() ? Piece.END : cutsUs.get(index);
        long costUs = BASE_COST_US + Math.max(0, Math.min(endUs, durationUs) - startUs);
        pieces.add(new Piece(file, Piece.Kind.SEGMENT, startUs, endUs, costUs));
      }
      if (options.keepAudio() && input.contents().firstAudio().isPresent()) {
        pieces.add(new Piece(file, Piece.Kind.AUDIO, 0, Piece.END, audioCostUs));
      }
      return pieces;
    }
  }

  /** Returns whether every video and audio track does. It leaves the extractor at its start. */
  private static boolean startsEarly(MediaExtractor input) {
    Set<Integer> awaited =
        input.tracks().stream()
            .filter(track -> track.format().isVideo() || track.format().isAudio())
            .map(Track::index)
            .collect(Collectors.toCollection(HashSet::new));
    while (!awaited.isEmpty()) {
      Packet packet = input.read().orElse(null);
      if (packet == null || Math.max(packet.timeUs(), packet.decodeTimeUs()) > LATEST_START_US) {
        return false;
      }
      awaited.remove(packet.track());
    }
    input.seekTo(0);
    return true;
  }

  /** Cuts into about equal parts, and into fewer where key frames are rare. */
  private static List<Long> cutsOf(
      KeyFrameFinder keys, long durationUs, long count, TranscodeOptions options) {
    List<Long> cutsUs = new ArrayList<>();
    long lastUs = 0;
    for (long index = 1; index < count; index++) {
      long wantedUs = durationUs / count * index;
      if (wantedUs > lastUs) {
        OptionalLong keyUs = keys.nearestTo(wantedUs);
        if (keyUs.isEmpty()) {
          break;
        }
        if (keyUs.getAsLong() > keys.firstUs() && options.cutAt(keyUs.getAsLong()) > lastUs) {
          lastUs = options.cutAt(keyUs.getAsLong());
          cutsUs.add(lastUs);
        }
      }
    }
    return cutsUs;
  }
}
