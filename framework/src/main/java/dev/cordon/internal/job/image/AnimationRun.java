package dev.cordon.internal.job.image;

import dev.cordon.CodecChoice;
import dev.cordon.Destination;
import dev.cordon.MediaCodec;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.internal.codec.DestinationServer;
import dev.cordon.internal.codec.Failures;
import dev.cordon.internal.job.plan.ConstantRate;
import dev.cordon.internal.job.plan.PictureEdits;
import dev.cordon.internal.job.plan.PictureRequest;
import dev.cordon.internal.job.plan.TimeWindow;
import dev.cordon.internal.job.plan.TranscodeRequest;
import dev.cordon.internal.job.plan.VideoRecoding;
import dev.cordon.internal.job.read.TrackKind;
import dev.cordon.internal.job.read.TrackReader;
import dev.cordon.internal.job.stage.CodecStage;
import dev.cordon.internal.job.stage.Completion;
import dev.cordon.internal.job.stage.JobResult;
import dev.cordon.internal.job.stage.ProgressReports;
import dev.cordon.internal.job.stage.Trimmer;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import dev.cordon.media.Work;
import dev.cordon.sandbox.wire.ProtocolException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Takes the frames of a video or an image through a converter into an animated image. */
final class AnimationRun {
  /** Browsers slow a frame down that is shorter than a fiftieth of a second. */
  static final int MAX_FRAME_RATE = 50;

  /** For a built-in image encoder: 1 makes one file of all frames. */
  private static final Key<Integer> ANIMATED = new Key<>("engine.animated", Integer.class);

  /** On such an encoder's packet: it replaces bytes that were written before, from here on. */
  private static final Key<Long> POSITION_BYTES = new Key<>("engine.position-bytes", Long.class);

  private final WorkerSandbox sandbox;
  private final Source source;
  private final Destination destination;
  private final TranscodeRequest request;
  private final TimeWindow window;
  private final TrackReader<VideoFrame> reader;
  private final Completion completion = new Completion(1);
  private final ProgressReports progress;
  private final Optional<Long> totalUs;
  private volatile long encodedUs = -1;

  AnimationRun(
      WorkerSandbox sandbox, Source source, Destination destination, TranscodeRequest request) {
    this.sandbox = sandbox;
    this.source = source;
    this.destination = destination;
    this.request = request;
    this.window = request.window();
    this.progress = new ProgressReports(request.listener());
    this.reader =
        new TrackReader<>(
            VideoFrame.class,
            TrackKind.PICTURE,
            sandbox,
            source,
            ReadOptions.DEFAULT,
            track -> track.isVideo() ? VideoRecoding.decodedLayout(track) : StillImage.SRGB_RGBA);
    this.totalUs =
        reader
            .contents()
            .format()
            .get(Keys.DURATION_US)
            .map(
                lengthUs ->
                    Math.max(
                        0,
                        Math.min(lengthUs, request.window().endUs()) - request.window().startUs()));
  }

  /** {@code settings} has the file's type, and what was asked of its encoder. */
  Transcode.Result write(MediaFormat settings) {
    MediaFormat track = reader.track().format();
    if (window.startUs() > 0) {
      reader.advanceTo(window.startUs());
    }
    VideoFrame first =
        reader
            .read()
            .orElseThrow(
                () ->
                    MediaException.malformed(
                        source.name() + ": it holds no picture; get the file again"));
    MediaFormat target =
        Failures.naming(source.name(), () -> targetFor(track, first))
            .with(settings.only(ConstantRate.KEY));
    MediaFormat format = settings.only(Keys.MIME).with(target.only(Keys.WIDTH, Keys.HEIGHT));
    MediaFormat encoded =
        format
            .with(settings.without(ConstantRate.KEY))
            .with(first.format().only(Keys.HAS_ALPHA))
            .with(ANIMATED, 1);
    boolean rewrites = format.type().equals(MediaTypes.IMAGE_WEBP);
    try (DestinationServer draft =
            sandbox.openDraft(rewrites ? new SpooledDestination(destination) : destination);
        MediaCodec<Frame, Frame> converter = sandbox.createConverter(target, source.name());
        MediaCodec<Frame, Packet> encoder =
            sandbox.createEncoder(encoded, builtInEncoderOf(format.type()), destination.name())) {
      CompletableFuture<?> done = completion.newTask();
      converter.setCallback(
          new CodecStage<>(frame -> encode(frame, encoder), encoder::drain, done));
      encoder.setCallback(
          new CodecStage<>(packet -> store(packet, draft), () -> done.complete(null), done));
      feed(first, converter);
      while (!completion.await(ProgressReports.INTERVAL)) {
        progress.sendIfDue(encodedUs, totalUs);
      }
      if (encodedUs < 0) {
        throw MediaException.unsupported(
            source.name() + ": it ends before the start that was asked for; give an earlier one");
      }
      draft.commit();
      progress.sendEnd(encodedUs);
      Contents file = Contents.of(format.type().replace("image/", ""), List.of(format), Map.of());
      List<String> warnings =
          Stream.of(reader.warnings(), losses(), converter.warnings(), encoder.warnings())
              .flatMap(List::stream)
              .toList();
      return encodedUs == 0
          ? new JobResult(file, warnings)
          : JobResult.lasting(encodedUs, file, warnings);
    }
  }

  private MediaFormat targetFor(MediaFormat track, VideoFrame first) {
    PictureRequest picture = request.video().picture();
    // An image's decoder has turned its frames.
    return track.isVideo()
        ? PictureEdits.converterTarget(first.format(), track, picture, PixelFormat.RGBA)
        : PictureEdits.converterTarget(
            first.format(), MediaFormat.EMPTY, picture.forImage(), PixelFormat.RGBA);
  }

  /** A vendor's encoder makes a file of each frame. */
  private static CodecChoice builtInEncoderOf(String type) {
    return CodecChoice.named("c2.cordon." + type.replace("image/", "") + ".encoder");
  }

  private void feed(VideoFrame first, MediaCodec<Frame, Frame> converter) {
    ConstantRate rate = new ConstantRate(converter.outputFormat(), converter::queue);
    Trimmer trimmer = new Trimmer(window, rate::accept);
    Optional<VideoFrame> next = Optional.of(first);
    while (next.isPresent() && !completion.isDone()) {
      try (VideoFrame frame = next.get()) {
        trimmer.accept(frame);
        progress.sendIfDue(encodedUs, totalUs);
        next = frame.timeUs() < window.endUs() ? reader.read() : Optional.empty();
      }
    }
    trimmer.finish(window.isCut() ? window.startUs() + totalUs.orElse(0L) : Work.NO_TIME);
    rate.finish();
    converter.drain();
  }

  private void encode(Frame frame, MediaCodec<Frame, Packet> encoder) {
    encoder.queue(frame);
    encodedUs = Math.max(encodedUs, frame.timeUs() + frame.durationUs());
  }

  private void store(Packet packet, DestinationServer draft) {
    if (!packet.extras().has(POSITION_BYTES)) {
      draft.append(packet.data().asBuffer());
      return;
    }
    try {
      draft.write(Math.max(0, packet.extras().require(POSITION_BYTES)), packet.data().asBuffer());
    } catch (IOException e) {
      throw MediaException.io(destination.name(), e);
    } catch (ProtocolException e) {
      throw new MediaException(
          MediaException.Kind.CRASHED, destination.name() + ": the worker wrote out of order", e);
    }
  }

  /** Whoever asks for an animation knows that it has no sound. */
  private List<String> losses() {
    return VideoRecoding.needsDolbyVision(reader.track().format())
        ? List.of(StillReader.WRONG_COLORS)
        : StillImage.warningOfOtherPages(reader.contents()).stream().toList();
  }
}
