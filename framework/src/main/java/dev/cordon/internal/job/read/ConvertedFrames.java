package dev.cordon.internal.job.read;

import dev.cordon.MediaCodec;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Passes a decoder's frames on, through a converter in the worker from the first that needs one. A
 * track's header may not tell the truth, so it is the frames that decide.
 */
final class ConvertedFrames {
  private final Supplier<Optional<Frame>> decoded;
  private final Function<Frame, Optional<MediaFormat>> targets;
  private final Function<MediaFormat, MediaCodec<Frame, Frame>> converters;
  private @Nullable MediaCodec<Frame, Frame> converter;
  private @Nullable Frame refused;
  private boolean inputEnded;
  private MediaFormat lastPassed = MediaFormat.EMPTY;

  /** What was decoded before a failure is good, and comes first. */
  private @Nullable MediaException failure;

  ConvertedFrames(
      Supplier<Optional<Frame>> decoded,
      Function<Frame, Optional<MediaFormat>> targets,
      Function<MediaFormat, MediaCodec<Frame, Frame>> converters) {
    this.decoded = decoded;
    this.targets = targets;
    this.converters = converters;
  }

  Optional<Frame> next() {
    if (converter == null) {
      Optional<Frame> frame = decoded.get();
      if (frame.isEmpty() || frame.get().format().equals(lastPassed)) {
        return frame;
      }
      Optional<MediaFormat> target = targets.apply(frame.get());
      if (target.isEmpty()) {
        lastPassed = frame.get().format();
        return frame;
      }
      refused = frame.get();
      converter = converters.apply(target.get());
    }
    return receiveFrom(converter);
  }

  private Optional<Frame> receiveFrom(MediaCodec<Frame, Frame> stage) {
    while (true) {
      switch (stage.receive()) {
        case MediaCodec.Output<Frame>(Frame frame) -> {
          return Optional.of(frame);
        }
        case MediaCodec.EndOfStream<Frame> unused -> {
          if (failure != null) {
            throw failure;
          }
          return Optional.empty();
        }
        case MediaCodec.FormatChanged<Frame> unused -> {}
        case MediaCodec.NeedsInput<Frame> unused -> feed(stage);
      }
    }
  }

  private void feed(MediaCodec<Frame, Frame> stage) {
    while (!inputEnded) {
      Frame frame = refused != null ? refused : nextDecoded();
      refused = null;
      if (frame == null) {
        inputEnded = true;
        stage.drain();
      } else if (stage.offer(frame)) {
        frame.close();
      } else {
        refused = frame;
        return;
      }
    }
  }

  private @Nullable Frame nextDecoded() {
    try {
      return decoded.get().orElse(null);
    } catch (MediaException e) {
      if (e.kind() == MediaException.Kind.CANCELLED) {
        throw e;
      }
      failure = e;
      return null;
    }
  }

  /** Forgets what is on its way, as for a seek. */
  void flush() {
    if (refused != null) {
      refused.close();
      refused = null;
    }
    if (converter != null) {
      converter.flush();
    }
    inputEnded = false;
    failure = null;
  }

  List<String> warnings() {
    return converter == null ? List.of() : converter.warnings();
  }
}
