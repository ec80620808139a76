package dev.cordon.internal.job.hls;

import dev.cordon.MediaMuxer;
import dev.cordon.internal.codec.CodecLock;
import dev.cordon.internal.codec.RemoteMuxer;
import dev.cordon.internal.job.plan.SegmentGrid;
import dev.cordon.internal.job.plan.TrackCategory;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Contents;
import dev.cordon.media.Key;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Writes the segments of one media playlist. One muxer makes them all, so their clocks and counters
 * run on, as RFC 8216, 3 demands. Subtitles are one segment.
 */
final class HlsStream {
  /** The built-in muxer's key for what the segments' clock reads at time zero. */
  private static final Key<Long> TRANSPORT_START_US =
      new Key<>("engine.transport-start-us", Long.class);

  /** The clock can't be negative, and a stream is decoded before it shows. */
  private static final long START_US = 10_000_000;

  private final String stem;
  private final List<MediaFormat> tracks;
  private final boolean isSubtitles;
  private final SegmentGrid grid;
  private final SegmentFiles files;
  private final MediaMuxer muxer;
  private final PacketInterleaver interleaver;
  private final CodecLock lock = new CodecLock();
  private final List<MediaPlaylist.Segment> segments = new ArrayList<>();
  private final long[] nextTimesUs;
  private long segmentStartUs;
  private int frameCount;
  private long leadEndUs;
  private long endUs;

  /** The first of the tracks decides where a segment starts. */
  HlsStream(
      WorkerSandbox sandbox,
      HlsFiles output,
      String stem,
      List<MediaFormat> tracks,
      SegmentGrid grid) {
    this.stem = stem;
    this.tracks = tracks;
    this.grid = grid;
    this.isSubtitles = TrackCategory.of(tracks.getFirst()) == TrackCategory.SUBTITLES;
    this.files = new SegmentFiles(output, stem, isSubtitles ? "vtt" : "ts");
    this.interleaver = new PacketInterleaver(tracks.size(), this::mux);
    this.nextTimesUs = new long[tracks.size()];
    Contents contents = Contents.of(isSubtitles ? "webvtt" : "segmented-mpeg-ts", tracks, Map.of());
    this.muxer =
        sandbox.createMuxer(
            new Contents(
                contents.format().with(TRANSPORT_START_US, START_US), contents.tracks(), Map.of()),
            files);
  }

  void write(Packet packet) {
    lock.run(() -> interleaver.accept(timed(packet)));
  }

  /** An elementary stream has no times, and plays packet after packet. */
  private Packet timed(Packet packet) {
    long decodeUs = packet.decodeTimeUs() != Work.NO_TIME ? packet.decodeTimeUs() : packet.timeUs();
    decodeUs = decodeUs != Work.NO_TIME ? decodeUs : nextTimesUs[packet.track()];
    nextTimesUs[packet.track()] = decodeUs + packet.durationUs();
    return new Packet(
        packet.track(),
        packet.data(),
        packet.timeUs() != Work.NO_TIME ? packet.timeUs() : decodeUs,
        decodeUs,
        packet.durationUs(),
        packet.flags(),
        packet.extras());
  }

  private void mux(Packet packet) {
    // Audio of no duration is padding, which the muxer drops.
    if (packet.track() == 0 && (tracks.getFirst().isVideo() || packet.durationUs() > 0)) {
      if (!isSubtitles && packet.isKeyFrame() && grid.advanceTo(packet.timeUs())) {
        muxer.write(RemoteMuxer.END_OF_SEGMENT);
        endSegment(packet.timeUs(), packet.timeUs());
      }
      if (segments.isEmpty()) {
        segmentStartUs = Math.min(segmentStartUs, packet.timeUs());
      }
      frameCount++;
      leadEndUs = Math.max(leadEndUs, packet.timeUs() + packet.durationUs());
    }
    endUs = Math.max(endUs, packet.timeUs() + packet.durationUs());
    muxer.write(packet);
  }

  private void endSegment(long untilUs, long framesUntilUs) {
    long sizeBytes = files.endSegment();
    if (sizeBytes > 0) {
      segments.add(
          new MediaPlaylist.Segment(
              files.nameOf(segments.size()),
              Math.max(1000, untilUs - segmentStartUs),
              sizeBytes,
              framesUntilUs > segmentStartUs
                  ? frameCount * 1e6 / (framesUntilUs - segmentStartUs)
                  : 0));
      segmentStartUs = untilUs;
      frameCount = 0;
    }
  }

  /** Completes the segments, and returns where the video or audio ends. */
  long finish() {
    return lock.get(
        () -> {
          interleaver.finish();
          muxer.finish();
          return isSubtitles ? 0 : endUs;
        });
  }

  /** Returns the playlist of a finished stream. Subtitles last as long as the whole output. */
  MediaPlaylist toPlaylist(long outputUs) {
    endSegment(isSubtitles ? outputUs : endUs, leadEndUs);
    return new MediaPlaylist(stem + ".m3u8", tracks, List.copyOf(segments));
  }

  void close() {
    muxer.close();
  }
}
