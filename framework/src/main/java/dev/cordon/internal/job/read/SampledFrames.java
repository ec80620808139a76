package dev.cordon.internal.job.read;

import static java.util.Objects.requireNonNull;

import dev.cordon.MediaExtractor;
import dev.cordon.internal.job.read.SampledPackets.Skipping;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.VideoFrame;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The frames that show at a row of times, each stamped with its sample's time.
 *
 * <p>{@link SampledPackets} goes by flags and times, which can mislead: a packet may give no frame,
 * and a key frame may only begin a gradual refresh. If a frame that it expects doesn't come, this
 * goes back and skips less.
 */
final class SampledFrames implements FrameSelection {
  /** In these, a packet is one frame, with hardly an exception. */
  private static final Set<String> FRAME_FOR_EACH_PACKET =
      Set.of(
          MediaTypes.VIDEO_AVC, MediaTypes.VIDEO_HEVC, MediaTypes.VIDEO_VP9, MediaTypes.VIDEO_AV1);

  private final MediaExtractor extractor;
  private final DecodeLoop decoding;
  private final MediaFormat track;
  private final SampleSchedule schedule;
  private Skipping skipping;
  private long startUs;
  private long index;
  private boolean missedAny;

  /** Nothing until the first frame is asked for, since a seek may come before that. */
  private @Nullable Pass pass;

  /** One go through the packets. */
  private static final class Pass {
    final SampleTimes times;
    final SampledPackets packets;
    @Nullable VideoFrame showing;
    @Nullable VideoFrame upcoming;

    Pass(SampleTimes times, SampledPackets packets) {
      this.times = times;
      this.packets = packets;
    }
  }

  SampledFrames(
      MediaExtractor extractor, DecodeLoop decoding, MediaFormat track, SampleSchedule schedule) {
    this.extractor = extractor;
    this.decoding = decoding;
    this.track = track;
    this.schedule = schedule;
    if (track.isImage()) {
      skipping = Skipping.NOTHING;
    } else if (track.type().equals(MediaTypes.VIDEO_AVC) && !extractor.isSeekable()) {
      // There would be no way back, if its packets turned out to be fields.
      skipping = Skipping.GROUPS;
    } else {
      skipping = FRAME_FOR_EACH_PACKET.contains(track.type()) ? Skipping.FRAMES : Skipping.GROUPS;
    }
  }

  @Override
  public void startAt(long timeUs) {
    endPass();
    startUs = timeUs;
    index = 0;
  }

  private void endPass() {
    if (pass != null) {
      release(pass.showing);
      release(pass.upcoming);
      pass = null;
    }
  }

  private static void release(@Nullable Frame frame) {
    if (frame != null) {
      frame.close();
    }
  }

  private Pass startPass(SampleTimes times, boolean hasMoved) {
    endPass();
    long firstUs = skipping == Skipping.NOTHING ? 0 : times.timeUs(index);
    if (extractor.isSeekable() && (hasMoved || firstUs > SampledPackets.MIN_JUMP_US)) {
      extractor.seekTo(firstUs);
    }
    SampledPackets packets =
        new SampledPackets(
            schedule::nextPacket,
            extractor.isSeekable() ? extractor::seekTo : null,
            track,
            times,
            index,
            skipping);
    decoding.start(packets.runs());
    pass = new Pass(times, packets);
    return pass;
  }

  @Override
  public Optional<Frame> next() {
    Pass current = pass != null ? pass : startPass(schedule.timesFrom(startUs), startUs > 0);
    SampleTimes times = current.times;
    if (index >= times.count()) {
      return Optional.empty();
    }
    long timeUs = times.timeUs(index);
    while (!decodeUpTo(current, timeUs)) {
      if (!extractor.isSeekable()) {
        missedAny = true;
        break;
      }
      skipping = skipping == Skipping.FRAMES ? Skipping.GROUPS : Skipping.NOTHING;
      current = startPass(times, true);
    }
    VideoFrame frame = current.showing != null ? current.showing : current.upcoming;
    if (frame == null || (current.upcoming == null && !lasts(current))) {
      return Optional.empty();
    }
    index++;
    return Optional.of(
        new VideoFrame(
            frame.format(),
            frame.block().retain(),
            frame.layout(),
            timeUs,
            times.timeUs(index) - timeUs));
  }

  /** Returns whether the last frame that was decoded still shows at the next sample. */
  private boolean lasts(Pass current) {
    VideoFrame last = requireNonNull(current.showing);
    return current.packets.reaches(index)
        || current.times.isTaken(index, last.timeUs(), last.timeUs() + last.durationUs());
  }

  /** Finds the frame that shows at a time, and returns false if too much was skipped for that. */
  private boolean decodeUpTo(Pass current, long timeUs) {
    while (current.upcoming == null || current.upcoming.timeUs() <= timeUs) {
      if (current.upcoming != null) {
        release(current.showing);
        current.showing = current.upcoming;
      }
      current.upcoming = (VideoFrame) decoding.next().orElse(null);
      if (current.upcoming == null) {
        break;
      }
      if (skipping == Skipping.FRAMES && KeyFrames.mayTakeTwoPackets(track, current.upcoming)) {
        return false;
      }
    }
    long foundUs = current.showing == null ? Long.MIN_VALUE : current.showing.timeUs();
    return foundUs >= current.packets.takeExpectedUs(timeUs);
  }

  @Override
  public List<String> warnings() {
    return missedAny
        ? List.of(
            "some samples are not the frames of their times, since a stream can't be read again;"
                + " give a file or a seekable channel")
        : List.of();
  }

  @Override
  public void close() {
    schedule.close();
  }
}
