package dev.cordon.internal.job.track;

import dev.cordon.internal.job.plan.TimeWindow;
import dev.cordon.internal.job.plan.TrackCategory;
import dev.cordon.internal.job.stage.Trimmer;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import dev.cordon.media.Work;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Compares how long one track plays in a transcode's input and in its output. It is the net under
 * the timeline: it tells of a loss that no stage noticed.
 */
final class LengthCheck {
  /** More than an encoder's delay and padding, and than the frames that a cut may reorder. */
  static final long TOLERANCE_US = 200_000;

  /** In other video formats, a packet may say that nothing has changed, and give no frame. */
  private static final Set<String> FRAME_FOR_EACH_PACKET =
      Set.of(
          MediaTypes.VIDEO_AVC,
          MediaTypes.VIDEO_HEVC,
          MediaTypes.VIDEO_VP8,
          MediaTypes.VIDEO_VP9,
          MediaTypes.VIDEO_AV1,
          MediaTypes.VIDEO_MPEG2);

  /** The time that some packets cover. */
  private static final class Span {
    long startUs = Long.MAX_VALUE;
    long endUs = Long.MIN_VALUE;
    long latestUs = Long.MIN_VALUE;
    long nextUs;
    long count;

    /** Returns the packet's time. An elementary stream has none, and plays packet after packet. */
    long add(Packet packet) {
      long timeUs = packet.timeUs() != Work.NO_TIME ? packet.timeUs() : packet.decodeTimeUs();
      return add(timeUs != Work.NO_TIME ? timeUs : nextUs, packet.durationUs());
    }

    long add(long timeUs, long durationUs) {
      nextUs = timeUs + durationUs;
      latestUs = Math.max(latestUs, timeUs);
      startUs = Math.min(startUs, timeUs);
      endUs = Math.max(endUs, nextUs);
      return timeUs;
    }

    long lengthUs(long fromUs, long toUs) {
      return endUs == Long.MIN_VALUE
          ? 0
          : Math.max(0, Math.min(endUs, toUs) - Math.max(startUs, fromUs));
    }
  }

  private final Track track;
  private final TimeWindow window;
  private final boolean keepsEveryFrame;
  private final Span input = new Span();
  private final Span output = new Span();

  LengthCheck(Track track, TimeWindow window, boolean keepsEveryFrame) {
    this.keepsEveryFrame = keepsEveryFrame;
    this.track = track;
    this.window = window;
    if (track.format().isImage()) {
      // One packet holds all of an animation.
      input.endUs = track.format().get(Keys.DURATION_US, 0L);
    }
  }

  void noteRead(Packet packet) {
    if (!packet.isDecodeOnly() && !packet.data().isEmpty()) {
      long timeUs = input.add(packet);
      input.count += timeUs >= window.startUs() && timeUs < window.endUs() ? 1 : 0;
    }
  }

  /** Takes the end of the track, which a player would stay on {@code untilUs}. */
  void noteEnd(long untilUs) {
    input.endUs = Math.max(input.endUs, untilUs);
  }

  /** It may be called on another thread than the methods for the input. */
  void noteWritten(Work item) {
    if (item instanceof Frame frame) {
      output.add(frame.timeUs(), frame.durationUs());
      output.count++;
    } else if (item instanceof Packet packet && !packet.data().isEmpty()) {
      output.add(packet);
      output.count++;
    }
  }

  /** Returns how far the output reaches. A last frame with no duration lasts as the others do. */
  long writtenUntilUs() {
    if (output.count == 0 || output.endUs > output.latestUs || !track.format().isVideo()) {
      return Math.max(0, output.endUs);
    }
    return output.endUs
        + (output.count == 1
            ? Trimmer.USUAL_FRAME_US
            : (output.endUs - output.startUs) / (output.count - 1));
  }

  /** Returns how far the input has been read, on the file's timeline. */
  long readUntilUs() {
    return input.endUs;
  }

  /** Returns how long the last frame shows, if packets that give none may follow it. */
  long staysUntilUs() {
    return track.format().isVideo() && !givesFrameForEachPacket() ? input.endUs : Work.NO_TIME;
  }

  private boolean givesFrameForEachPacket() {
    return FRAME_FOR_EACH_PACKET.contains(track.format().type());
  }

  Optional<String> warning() {
    if (TrackCategory.of(track.format()) == TrackCategory.SUBTITLES) {
      return Optional.empty();
    }
    String subject =
        "its " + (track.format().isAudio() ? "audio" : "video") + " (track " + track.index() + ")";
    long inputUs = input.lengthUs(window.startUs(), window.endUs());
    long outputUs = output.lengthUs(0, Long.MAX_VALUE);
    if (output.count == 0) {
      return Optional.of(
          subject
              + " is left out, since it gives no frames"
              + (window.isCut() ? " in the part that was asked for" : ""));
    }
    if (Math.abs(inputUs - outputUs) > TOLERANCE_US && hasKnownLength()) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "%s plays for %.2f s, but for %.2f s in the result",
              subject,
              inputUs / 1e6,
              outputUs / 1e6));
    }
    return keepsEveryFrame && givesFrameForEachPacket() && lacksFrames()
        ? Optional.of(subject + " has " + input.count + " frames, but the result " + output.count)
        : Optional.empty();
  }

  private boolean hasKnownLength() {
    return input.endUs > input.startUs;
  }

  /** VP8 hides a few frames, and each field of a frame may have its own packet. */
  private boolean lacksFrames() {
    return output.count < input.count * 0.8 - 2 && Math.abs(input.count - 2 * output.count) > 2;
  }
}
