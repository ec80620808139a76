package dev.cordon.pipeline;

import dev.cordon.FrameReader;
import dev.cordon.MediaCodec;
import dev.cordon.MediaCodecInfo;
import dev.cordon.MediaExtractor;
import dev.cordon.ReadOptions;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import dev.cordon.media.VideoFrame;
import dev.cordon.session.Failures;
import dev.cordon.session.WorkerSandbox;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Feeds one track from an extractor to a decoder, as the application asks for frames. */
public final class TrackReader<F extends Frame> implements FrameReader<F> {
  /** Lossy sound takes a few packets to settle after a jump. */
  static final long AUDIO_PRE_ROLL_US = 250_000;

  private final Class<F> frameType;
  private final String name;
  private final Sandbox sandbox;
  private final MediaExtractor extractor;
  private final Track track;
  private final MediaCodec<Packet, Frame> decoder;

  /** What a seek has decoded already. */
  private final Queue<Frame> found = new ArrayDeque<>();

  private @Nullable Packet refused;
  private boolean inputEnded;

  private TrackReader(
      Class<F> frameType, WorkerSandbox sandbox, Source source, ReadOptions options) {
    this.frameType = frameType;
    this.name = source.name();
    this.sandbox = sandbox;
    this.extractor = sandbox.openExtractor(source);
    this.track = Failures.naming(name, () -> choose(extractor.contents(), options.track()));
    extractor.select(List.of(track));
    this.decoder =
        sandbox.createDecoder(
            CodedLoudness.unlessAsked(track.format().with(options.decoderSettings())),
            options.codec(),
            name);
  }

  /** Takes over the sandbox. */
  public static <F extends Frame> FrameReader<F> open(
      Class<F> frameType, WorkerSandbox sandbox, Source source, ReadOptions options) {
    try {
      return new TrackReader<>(frameType, sandbox, source, options);
    } catch (RuntimeException e) {
      sandbox.close();
      throw e;
    }
  }

  private Track choose(Contents contents, OptionalInt index) {
    boolean video = frameType != AudioFrame.class;
    boolean audio = frameType != VideoFrame.class;
    List<Track> tracks =
        contents.tracks().stream()
            .filter(candidate -> index.isEmpty() || candidate.index() == index.getAsInt())
            .toList();
    String wanted =
        (video && audio ? "video or audio" : video ? "video" : "audio")
            + " track"
            + (index.isPresent() ? " " + index.getAsInt() : "");
    return Stream.concat(
            tracks.stream().filter(candidate -> video && candidate.format().isVideo()),
            tracks.stream().filter(candidate -> audio && candidate.format().isAudio()))
        .findFirst()
        .orElseThrow(
            () ->
                MediaException.unsupported(
                    "it has no " + wanted + "; 'cordon probe' lists its tracks"));
  }

  @Override
  public Contents contents() {
    return extractor.contents();
  }

  @Override
  public Track track() {
    return track;
  }

  @Override
  public MediaCodecInfo codec() {
    return decoder.info();
  }

  @Override
  public Optional<F> read() {
    return (found.isEmpty() ? decodeNext() : Optional.of(found.remove())).map(frameType::cast);
  }

  private Optional<Frame> decodeNext() {
    while (true) {
      feed();
      switch (decoder.receive()) {
        case MediaCodec.Output<Frame>(Frame frame) -> {
          if (frame instanceof VideoFrame != track.format().isVideo()) {
            throw new MediaException(
                MediaException.Kind.CRASHED,
                name + ": " + codec().name() + " gave the wrong kind of frame");
          }
          return Optional.of(frame);
        }
        case MediaCodec.EndOfStream<Frame> _ -> {
          return Optional.empty();
        }
        case MediaCodec.FormatChanged<Frame> _, MediaCodec.NeedsInput<Frame> _ -> {}
      }
    }
  }

  private void feed() {
    while (!inputEnded) {
      Packet packet = refused != null ? refused : extractor.read().orElse(null);
      refused = null;
      if (packet == null) {
        inputEnded = true;
        decoder.drain();
      } else if (!decoder.offer(packet)) {
        refused = packet;
        return;
      }
    }
  }

  @Override
  public void seekTo(Duration time) {
    long timeUs = TimeUnit.MICROSECONDS.convert(time);
    extractor.seekTo(track.format().isVideo() ? timeUs : timeUs - AUDIO_PRE_ROLL_US);
    decoder.flush();
    found.forEach(Frame::close);
    found.clear();
    refused = null;
    inputEnded = false;
    for (Optional<Frame> next = decodeNext(); next.isPresent() && !settles(next.get(), timeUs); ) {
      next = decodeNext();
    }
  }

  /** Takes a frame on the way to a time, and returns whether the search is over. */
  private boolean settles(Frame frame, long timeUs) {
    if (frame instanceof AudioFrame sound) {
      try (sound) {
        new TimeWindow(timeUs, Long.MAX_VALUE).partOf(sound).ifPresent(found::add);
      }
      return !found.isEmpty();
    }
    // A picture shows until the next one, whatever duration it states.
    if (frame.timeUs() <= timeUs) {
      found.forEach(Frame::close);
      found.clear();
    }
    found.add(frame);
    return frame.timeUs() >= timeUs;
  }

  @Override
  public Iterator<F> iterator() {
    return new ClosingIterator<>(this::read);
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(extractor.warnings().stream(), decoder.warnings().stream()).toList();
  }

  @Override
  public void close() {
    sandbox.close();
  }
}
