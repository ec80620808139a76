package dev.cordon.internal.job;

import dev.cordon.media.AudioFrame;
import dev.cordon.media.Frame;
import dev.cordon.media.VideoFrame;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Cuts one track's frames to a window, and moves the window's start to time zero. */
final class Trimmer {
  private final TimeWindow window;
  private final Consumer<Frame> output;

  /**
   * The latest picture from before the start. It shows at the start, unless another begins there.
   */
  private @Nullable VideoFrame showing;

  /** The output is lent each frame. */
  Trimmer(TimeWindow window, Consumer<Frame> output) {
    this.window = window;
    this.output = output;
  }

  void accept(Frame frame) {
    switch (frame) {
      // Containers round their times, so at the file's start a sample may seem to lie before zero.
      case AudioFrame sound ->
          new TimeWindow(window.startUs() == 0 ? Long.MIN_VALUE : window.startUs(), window.endUs())
              .partOf(sound)
              .ifPresent(this::emit);
      case VideoFrame picture -> accept(picture);
    }
  }

  private void accept(VideoFrame picture) {
    VideoFrame earlier = showing;
    showing = picture.timeUs() < window.startUs() ? picture.retain() : null;
    if (earlier != null) {
      try (earlier) {
        if (picture.timeUs() > window.startUs()) {
          emit(earlier, window.startUs(), picture.timeUs() - window.startUs());
        }
      }
    }
    if (showing == null && picture.timeUs() < window.endUs()) {
      emit(picture, picture.timeUs(), picture.durationUs());
    }
  }

  /** Takes the end of the track. */
  void finish() {
    if (showing != null && showing.timeUs() + showing.durationUs() > window.startUs()) {
      emit(showing, window.startUs(), showing.timeUs() + showing.durationUs() - window.startUs());
    }
  }

  private void emit(VideoFrame picture, long timeUs, long durationUs) {
    output.accept(
        new VideoFrame(
            picture.format(),
            picture.block(),
            picture.layout(),
            timeUs - window.startUs(),
            Math.min(durationUs, window.endUs() - timeUs)));
  }

  private void emit(AudioFrame part) {
    try (part) {
      output.accept(
          new AudioFrame(
              part.format(),
              part.block(),
              part.offsetBytes(),
              part.sampleCount(),
              Math.max(0, part.timeUs() - window.startUs())));
    }
  }
}
