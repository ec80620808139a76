package dev.cordon.internal.job.track;

import dev.cordon.MediaMuxer;
import dev.cordon.internal.job.stage.Completion;
import dev.cordon.internal.job.stage.ProgressReports;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Moves the output tracks' packets into a muxer, and tells how far they have come. */
final class TrackWriter {

  private final List<OutputTrack> tracks;
  private final MediaMuxer muxer;
  private final LongConsumer onProgressUs;
  private final Completion completion;

  /** How far each of the muxer's tracks reaches; -1 until it has a packet. */
  private final AtomicLongArray writtenUs;

  /** The tracks that tell the length, which subtitles do only where there is nothing else. */
  private final int[] timed;

  TrackWriter(List<OutputTrack> tracks, MediaMuxer muxer, LongConsumer onProgressUs) {
    this.tracks = tracks;
    this.muxer = muxer;
    this.onProgressUs = onProgressUs;
    this.completion = new Completion(tracks.size());
    List<MediaFormat> formats = formatsOf(tracks);
    this.writtenUs =
        new AtomicLongArray(LongStream.generate(() -> -1).limit(formats.size()).toArray());
    int[] streams =
        IntStream.range(0, formats.size())
            .filter(index -> formats.get(index).isVideo() || formats.get(index).isAudio())
            .toArray();
    this.timed = streams.length > 0 ? streams : IntStream.range(0, formats.size()).toArray();
  }

  /** Returns the muxer's tracks: one for each rendition of each output track. */
  static List<MediaFormat> formatsOf(List<OutputTrack> tracks) {
    return tracks.stream().flatMap(track -> track.formats().stream()).toList();
  }

  void start() {
    int count = 0;
    for (OutputTrack track : tracks) {
      int first = count;
      track.start(packet -> write(packet.withTrack(first + packet.track())), completion.newTask());
      count += track.formats().size();
    }
  }

  private void write(Packet packet) {
    muxer.write(packet);
    if (!packet.data().isEmpty()) {
      writtenUs.accumulateAndGet(
          packet.track(),
          Math.max(0, Math.max(packet.timeUs(), packet.decodeTimeUs()) + packet.durationUs()),
          Math::max);
    }
  }

  /** Reports the progress if that is due, and throws the failure of any track. */
  void report() {
    if (completion.isDone()) {
      completion.await(Duration.ZERO);
    }
    onProgressUs.accept(writtenUs.get(timed[0]));
  }

  /** Waits for some tasks, and reports meanwhile. */
  void await(Completion tasks) {
    while (!tasks.await(ProgressReports.INTERVAL)) {
      report();
    }
  }

  /** Ends the tracks. Returns the length of the output, or nothing if no packet was written. */
  OptionalLong finish() {
    tracks.forEach(OutputTrack::finish);
    await(completion);
    return IntStream.of(timed).mapToLong(writtenUs::get).filter(timeUs -> timeUs >= 0).max();
  }
}
