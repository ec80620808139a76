package dev.cordon.internal.job.read;

import dev.cordon.FrameReader;
import dev.cordon.MediaCodec;
import dev.cordon.MediaCodecInfo;
import dev.cordon.MediaExtractor;
import dev.cordon.ReadOptions;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.internal.codec.Failures;
import dev.cordon.internal.job.plan.CodedLoudness;
import dev.cordon.internal.job.plan.ReadSettings;
import dev.cordon.internal.job.plan.TimeWindow;
import dev.cordon.internal.job.plan.TrackChoice;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Track;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Feeds one track from an extractor to a decoder, as the application asks for frames. */
public final class TrackReader<F extends Frame> implements FrameReader<F> {
  /** Lossy sound takes a few packets to settle after a jump. */
  public static final long AUDIO_PRE_ROLL_US = 250_000;

  private static final Key<Integer> SKIPS_FRAMES = new Key<>("engine.skips-frames", Integer.class);
  private static final long MAX_HURRIED_PIXELS = 1920 * 1088;

  private final Class<F> frameType;
  private final String name;
  private final Sandbox sandbox;
  private final MediaExtractor extractor;
  private final Track track;
  private final List<String> passedOver;
  private final MediaCodec<Packet, Frame> decoder;

  private final ReadShape shape;
  private final ConvertedFrames converted;
  private final ConvertedFrames shaped;
  private final DecodeLoop decoding;
  private final FrameSelection selection;
  private final long maxFrameCount;

  /** What a seek has decoded already. */
  private final Queue<Frame> found = new ArrayDeque<>();

  private long frameCount;

  /** {@code additions} has the last word on the decoder's format. */
  public TrackReader(
      Class<F> frameType,
      TrackKind kind,
      WorkerSandbox sandbox,
      Source source,
      ReadOptions options,
      UnaryOperator<MediaFormat> additions) {
    this.frameType = frameType;
    this.name = source.name();
    this.sandbox = sandbox;
    boolean samples = options.frameInterval().isPresent() || options.frameCount().isPresent();
    boolean selects = samples || options.isKeyFramesOnly();
    this.extractor = sandbox.openExtractor(source, kind == TrackKind.PICTURE && !selects);
    this.track =
        Failures.naming(
            name,
            () ->
                kind.choose(
                    extractor.contents(),
                    options.track(),
                    candidate -> TrackChoice.canDecode(sandbox, candidate)));
    this.passedOver =
        options.track().isPresent()
            ? List.of()
            : TrackChoice.passedOver(sandbox, extractor.contents(), track);

    this.shape = Failures.naming(name, () -> new ReadShape(track, options));
    ReadSettings settings =
        Failures.naming(
            name,
            () ->
                kind == TrackKind.ANY
                    ? ReadSettings.forAnyKind(track.format(), shape.settingsBefore())
                    : new ReadSettings(track.format(), shape.settingsBefore()));
    MediaFormat format = Failures.naming(name, settings::forDecoder);
    MediaFormat asked = format.with(additions.apply(format));
    if (selects && asked.isAudio()) {
      throw MediaException.unsupported(
          name
              + ": only pictures can be sampled, and this is "
              + asked.type()
              + "; leave that out");
    }
    if (options.isKeyFramesOnly() && asked.isImage()) {
      asked = asked.with(Keys.MAX_FRAME_COUNT, 1);
    } else if (selects) {
      // The reader counts the frames that it gives, which are not those that are decoded.
      asked = asked.without(Keys.MAX_FRAME_COUNT, Keys.FIRST_PICTURE_ONLY);
    }
    // More frames are then decoded at once, which takes too much memory for large ones.
    boolean hurries =
        samples
            && asked.isVideo()
            && (long) asked.get(Keys.WIDTH, 0) * asked.get(Keys.HEIGHT, 0) <= MAX_HURRIED_PIXELS;
    MediaFormat decoded = CodedLoudness.unlessAsked(hurries ? asked.with(SKIPS_FRAMES, 1) : asked);
    Supplier<MediaCodec<Packet, Frame>> decoders =
        () -> sandbox.createDecoder(decoded, options.codec(), name);
    boolean feedsAhead = !asked.isVideo() || asked.get(Keys.FIRST_PICTURE_ONLY, 0) != 1;
    this.decoder = decoders.get();
    Failures.checking(name, () -> settings.checkKnownTo(decoder.info()));
    ReadTargets targets =
        Failures.naming(name, () -> new ReadTargets(settings, decoder.info().isBuiltIn()));
    this.decoding =
        new DecodeLoop(
            decoder,
            hurries && decoder.info().isBuiltIn() && sandbox.codecThreads() > 1 ? decoders : null,
            feedsAhead,
            this::checked);
    if (samples) {
      SampleSchedule schedule =
          new SampleSchedule(extractor, track.format(), options, new PacketSpool(sandbox, name));
      this.selection = new SampledFrames(extractor, decoding, track.format(), schedule);
    } else if (selects && asked.isVideo()) {
      this.selection = new KeyFrames(extractor, decoding, track.format());
    } else {
      this.selection = new FrameSelection.All(extractor, decoding);
    }
    selection.startAt(0);
    this.converted =
        new ConvertedFrames(
            () -> found.isEmpty() ? selection.next() : Optional.of(found.remove()),
            targets::of,
            target -> sandbox.createConverter(target, name));
    this.shaped =
        new ConvertedFrames(
            converted::next, shape::targetFor, target -> sandbox.createConverter(target, name));
    this.maxFrameCount = settings.maxFrameCount();
    extractor.select(List.of(track));
  }

  /** Takes over the sandbox. */
  public static <F extends Frame> FrameReader<F> open(
      Class<F> frameType,
      TrackKind kind,
      WorkerSandbox sandbox,
      Source source,
      ReadOptions options) {
    try {
      return new TrackReader<>(frameType, kind, sandbox, source, options, TrackReader::imageLayout);
    } catch (RuntimeException | Error e) {
      sandbox.close();
      throw e;
    }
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
  public Sandbox sandbox() {
    return sandbox;
  }

  @Override
  public Optional<F> read() {
    if (frameCount++ >= maxFrameCount) {
      return Optional.empty();
    }
    return shaped
        .next()
        .map(this::checked)
        .map(frame -> shape.finish(frame, name))
        .map(frameType::cast);
  }

  private Frame checked(Frame frame) {
    if (frame instanceof AudioFrame != track.format().isAudio()) {
      throw new MediaException(
          MediaException.Kind.CRASHED,
          name + ": " + codec().name() + " gave the wrong kind of frame");
    }
    return frame;
  }

  @Override
  public void seekTo(Duration time) {
    long timeUs = TimeUnit.MICROSECONDS.convert(time);
    extractor.seekTo(track.format().isAudio() ? timeUs - AUDIO_PRE_ROLL_US : timeUs);
    decoding.flush();
    converted.flush();
    shaped.flush();
    frameCount = 0;
    found.forEach(Frame::close);
    found.clear();
    decodeUpTo(timeUs);
  }

  /** As a seek before the first frame, for a stream too. */
  public void advanceTo(long timeUs) {
    if (extractor.isSeekable() && track.format().isVideo()) {
      extractor.seekTo(timeUs);
    }
    decodeUpTo(timeUs);
  }

  private void decodeUpTo(long timeUs) {
    selection.startAt(Math.max(0, timeUs));
    for (Optional<Frame> next = selection.next();
        next.isPresent() && !settles(next.get(), timeUs); ) {
      next = selection.next();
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
    return Stream.of(
            passedOver,
            extractor.warnings(),
            decoding.warnings(),
            selection.warnings(),
            converted.warnings(),
            shaped.warnings())
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public void close() {
    try (sandbox) {
      selection.close();
    }
  }

  /** An image is read as RGBA unless another layout is named. */
  private static MediaFormat imageLayout(MediaFormat format) {
    boolean named =
        format.has(Keys.COLOR_FORMAT)
            || !format.get(Keys.PIXEL_FORMAT, PixelFormat.AS_CODED).equals(PixelFormat.AS_CODED);
    return format.isImage() && !named
        ? MediaFormat.EMPTY.with(Keys.PIXEL_FORMAT, PixelFormat.RGBA.label())
        : MediaFormat.EMPTY;
  }
}
