package dev.cordon.internal.job.read;

import dev.cordon.MediaExtractor;
import dev.cordon.internal.job.plan.Packets;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import java.util.Optional;

/**
 * A video's key frames. No other packet reaches the decoder, but for a key frame's second field.
 */
final class KeyFrames implements FrameSelection {
  private final MediaExtractor extractor;
  private final DecodeLoop decoding;
  private final MediaFormat track;
  private RunQueue runs = new RunQueue(this::step);
  private VideoClock clock;
  private long resumeUs = Long.MIN_VALUE;
  private boolean sendsSecondField;
  private boolean followsKeyFrame;

  KeyFrames(MediaExtractor extractor, DecodeLoop decoding, MediaFormat track) {
    this.extractor = extractor;
    this.decoding = decoding;
    this.track = track;
    this.clock = new VideoClock(track);
    // A stream can't be read again, once its first frame has turned out to be interlaced.
    this.sendsSecondField = track.type().equals(MediaTypes.VIDEO_AVC) && !extractor.isSeekable();
  }

  /** Interlaced H.264 may have a packet for each field. */
  static boolean mayTakeTwoPackets(MediaFormat track, Frame frame) {
    return track.type().equals(MediaTypes.VIDEO_AVC) && frame.format().has(Keys.FIELD_ORDER);
  }

  @Override
  public void startAt(long timeUs) {
    runs = new RunQueue(this::step);
    clock = new VideoClock(track);
    resumeUs = Long.MIN_VALUE;
    followsKeyFrame = false;
    decoding.start(runs);
  }

  @Override
  public Optional<Frame> next() {
    Optional<Frame> frame = decoding.next();
    boolean interlaced = frame.isPresent() && mayTakeTwoPackets(track, frame.get());
    if (!extractor.isSeekable()) {
      sendsSecondField = interlaced;
    } else if (interlaced && !sendsSecondField) {
      sendsSecondField = true;
      long timeUs = frame.orElseThrow().timeUs();
      frame.orElseThrow().close();
      extractor.seekTo(timeUs);
      startAt(timeUs);
      resumeUs = timeUs;
      return decoding.next();
    }
    return frame;
  }

  private boolean step() {
    Packet packet = extractor.read().orElse(null);
    if (packet == null) {
      return false;
    }
    long timeUs = clock.note(packet);
    boolean wanted = packet.isKeyFrame() && !packet.isDecodeOnly() && timeUs >= resumeUs;
    if (wanted) {
      // Without the packets before it, a decoder can't work out a time that isn't stated.
      runs.send(
          packet.timeUs() == Work.NO_TIME
              ? Packets.showing(packet, timeUs, packet.durationUs())
              : packet);
    } else if (followsKeyFrame && sendsSecondField) {
      runs.send(RunQueue.decodeOnly(packet));
    } else {
      runs.skip(packet);
    }
    followsKeyFrame = wanted;
    return true;
  }
}
