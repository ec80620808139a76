package dev.cordon.internal.job.plan;

import dev.cordon.MediaCodec;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.VideoFrame;
import dev.cordon.media.Work;
import java.util.Optional;

/** Drives a converter that is given one frame at a time. */
public final class OneByOne {
  private OneByOne() {}

  /** Gives it a frame, and returns what it has made once it needs the next. */
  public static Optional<VideoFrame> convert(MediaCodec<Frame, Frame> converter, Frame input) {
    converter.offer(input);
    while (true) {
      switch (converter.receive()) {
        case MediaCodec.Output<Frame> output -> {
          return Optional.of(picture(output.item()));
        }
        case MediaCodec.FormatChanged<Frame> unused -> {}
        case MediaCodec.NeedsInput<Frame> unused -> {
          return Optional.empty();
        }
        case MediaCodec.EndOfStream<Frame> unused -> throw gaveNothing();
      }
    }
  }

  /** Gives it a frame, of which it must make one. */
  public static VideoFrame convertAtOnce(MediaCodec<Frame, Frame> converter, Frame input) {
    return convert(converter, input).orElseGet(() -> picture(last(converter)));
  }

  /** Ends a codec's input, and returns its next item. */
  public static <O extends Work> O last(MediaCodec<?, O> codec) {
    while (true) {
      switch (codec.receive()) {
        case MediaCodec.Output<O> output -> {
          return output.item();
        }
        case MediaCodec.NeedsInput<O> unused -> codec.drain();
        case MediaCodec.FormatChanged<O> unused -> {}
        case MediaCodec.EndOfStream<O> unused -> throw gaveNothing();
      }
    }
  }

  public static VideoFrame picture(Frame frame) {
    if (frame instanceof VideoFrame picture) {
      return picture;
    }
    throw gaveNothing();
  }

  public static MediaException anotherPicture(String name) {
    return new MediaException(
        MediaException.Kind.CRASHED, name + ": the worker gave another picture than was asked for");
  }

  private static MediaException gaveNothing() {
    return new MediaException(
        MediaException.Kind.CRASHED,
        "a codec took a picture and gave no result; report that to its maker");
  }
}
