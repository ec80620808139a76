package dev.cordon.internal.job.stage;

import dev.cordon.internal.job.plan.TimeWindow;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Frame;
import dev.cordon.media.VideoFrame;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Cuts one track's frames to a window, and moves the window's start to time zero. A picture shows
 * until the next one, whatever duration it states, and a pause in the audio is silence. So a cut
 * that starts or ends between two frames is as long as it was asked to be.
 */
public final class Trimmer {
  /** A frame that falls short by less than this is not worth another. */
  public static final long PAUSE_US = 100_000;

  public static final long USUAL_FRAME_US = 40_000;

  private final TimeWindow window;
  private final Consumer<Frame> output;

  /** The latest frame from before the window's end. */
  private @Nullable Frame last;

  private boolean started;

  /** The output is lent each frame. */
  public Trimmer(TimeWindow window, Consumer<Frame> output) {
    this.window = window;
    this.output = output;
  }

  public void accept(Frame frame) {
    if (frame.timeUs() > window.startUs()) {
      fillStart(frame.timeUs());
    }
    if (frame.timeUs() >= window.endUs()) {
      finish(window.endUs());
      return;
    }
    if (frame instanceof AudioFrame audio) {
      // Containers round their times, so at the file's start a sample may seem to lie before zero.
      new TimeWindow(window.startUs() == 0 ? Long.MIN_VALUE : window.startUs(), window.endUs())
          .partOf(audio)
          .ifPresent(part -> emit(part, part.timeUs()));
    } else if (frame.timeUs() >= window.startUs()) {
      emit((VideoFrame) frame, frame.timeUs(), frame.durationUs());
    }
    release();
    last = frame.retain();
  }

  /** Gives what a player shows or plays at the window's start, if that began earlier. */
  private void fillStart(long nextUs) {
    if (started) {
      return;
    }
    if (last instanceof VideoFrame picture) {
      emit(picture, window.startUs(), nextUs - window.startUs());
    } else if (last instanceof AudioFrame audio && nextUs - window.startUs() > PAUSE_US) {
      emit(audio.slice(0, 0), window.startUs());
    }
  }

  /** Takes the end of the track, which a player would stay on {@code untilUs}. */
  public void finish(long untilUs) {
    Frame frame = last;
    if (frame == null) {
      return;
    }
    long ownEndUs = frame.timeUs() + frame.durationUs();
    long endUs = Math.min(Math.max(untilUs, ownEndUs), window.endUs());
    if (endUs > window.startUs()) {
      fillStart(endUs);
      if (endUs - Math.max(ownEndUs, window.startUs()) > PAUSE_US) {
        fillEnd(frame, endUs);
      }
    }
    release();
  }

  /** A picture is repeated, since not every container states how long the last one shows. */
  private void fillEnd(Frame frame, long endUs) {
    switch (frame) {
      case VideoFrame picture -> emit(picture, endUs - USUAL_FRAME_US, USUAL_FRAME_US);
      // The converter fills the gap before a frame with silence.
      case AudioFrame audio -> emit(audio.slice(0, 0), endUs);
    }
  }

  private void release() {
    if (last != null) {
      last.close();
      last = null;
    }
  }

  private void emit(VideoFrame picture, long timeUs, long durationUs) {
    started = true;
    output.accept(
        new VideoFrame(
            picture.format(),
            picture.block(),
            picture.layout(),
            timeUs - window.startUs(),
            Math.min(durationUs, window.endUs() - timeUs)));
  }

  private void emit(AudioFrame part, long timeUs) {
    started = true;
    try (part) {
      output.accept(
          new AudioFrame(
              part.format(),
              part.block(),
              part.offsetBytes(),
              part.sampleCount(),
              Math.max(0, timeUs - window.startUs())));
    }
  }
}
