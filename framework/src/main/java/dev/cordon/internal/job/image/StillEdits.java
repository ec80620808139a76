package dev.cordon.internal.job.image;

import dev.cordon.Fit;
import dev.cordon.MediaCodec;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.internal.codec.Failures;
import dev.cordon.internal.job.plan.OneByOne;
import dev.cordon.internal.job.plan.PictureEdits;
import dev.cordon.internal.job.plan.PictureRequest;
import dev.cordon.internal.job.plan.PictureShape;
import dev.cordon.internal.job.plan.TrackRequest;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Frame;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.VideoFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Makes the pictures that some requests ask for, of one decoding. */
public final class StillEdits {
  private static final Key<Integer> EDITS_STILLS = new Key<>("engine.edits-stills", Integer.class);
  private static final Key<Integer> COLUMNS = new Key<>("engine.sheet-columns", Integer.class);
  private static final Key<Integer> ROWS = new Key<>("engine.sheet-rows", Integer.class);
  private static final TrackRequest.Box UNBOUNDED =
      new TrackRequest.Box(Integer.MAX_VALUE, Integer.MAX_VALUE);

  /** Of a result that is larger than its source: what WebP holds, and 1 GiB of RGBA. */
  private static final int MAX_GROWN_SIDE = 16383;

  private static final int SMALL_SIDE = 512;

  private final WorkerSandbox sandbox;
  private final Source source;
  private final List<PictureRequest> requests;

  public StillEdits(WorkerSandbox sandbox, Source source, List<PictureRequest> requests) {
    this.sandbox = sandbox;
    this.source = source;
    this.requests = requests.stream().map(PictureRequest::forImage).toList();
  }

  /** Returns a picture for each request. */
  public List<StillImage> at(Moment moment, MediaFormat rendering) {
    if (requests.size() == 1 && requests.getFirst().onlyScales()) {
      return List.of(
          StillImage.of(
              sandbox,
              source,
              moment,
              unused -> requests.getFirst().box().orElse(UNBOUNDED),
              rendering));
    }
    StillImage whole = StillImage.of(sandbox, source, moment, this::neededBox, rendering);
    List<StillImage> stills = new ArrayList<>();
    for (PictureRequest request : requests) {
      MediaFormat target = targetOf(whole.track().format(), request);
      try (MediaCodec<Frame, Frame> editor = sandbox.createConverter(target, source.name())) {
        stills.add(
            checked(whole.with(OneByOne.convertAtOnce(editor, whole.picture())), target, 1, 1));
      }
    }
    return stills;
  }

  /** Returns a sheet of evenly spread frames for each request. */
  public List<StillImage> sheets(int columns, int rows) {
    StillReader reader =
        new StillReader(
            sandbox,
            source,
            ReadOptions.DEFAULT.withFrameCount(columns * rows),
            /* readsOnlyFirst= */ false,
            this::neededBox,
            StillImage.SRGB_RGBA);
    List<MediaFormat> targets =
        requests.stream().map(request -> targetOf(reader.track().format(), request)).toList();
    List<MediaCodec<Frame, Frame>> makers = new ArrayList<>();
    for (MediaFormat target : targets) {
      Failures.checking(
          source.name(),
          () ->
              checkGrown(
                  (long) columns * target.require(Keys.WIDTH),
                  (long) rows * target.require(Keys.HEIGHT)));
      makers.add(
          sandbox.createConverter(target.with(COLUMNS, columns).with(ROWS, rows), source.name()));
    }
    VideoFrame frame = reader.next().orElseThrow(reader::noPicture);
    for (int tile = 0; tile < columns * rows; tile++) {
      for (MediaCodec<Frame, Frame> maker : makers) {
        OneByOne.convert(maker, frame).ifPresent(Frame::close);
      }
      Optional<VideoFrame> next = reader.next();
      if (next.isPresent()) {
        frame.close();
        frame = next.get();
      }
    }
    return IntStream.range(0, makers.size())
        .mapToObj(
            index ->
                checked(
                    reader.toStill(OneByOne.picture(OneByOne.last(makers.get(index)))),
                    targets.get(index),
                    columns,
                    rows))
        .toList();
  }

  /** Returns the size of the whole picture at which no request has to enlarge what was shrunk. */
  private TrackRequest.Box neededBox(MediaFormat track) {
    if (!track.has(Keys.WIDTH)) {
      throw MediaException.malformed("it has no picture that tells its size; get the file again");
    }
    PictureShape upright = PictureShape.upright(track);
    double scale = 0;
    for (PictureRequest request : requests) {
      PictureEdits edits = new PictureEdits(upright, request);
      if (request.fit() != Fit.CONTAIN) {
        checkGrown(edits.framed().width(), edits.framed().height());
      }
      boolean cuts = request.crop().isPresent() || request.fit() == Fit.COVER;
      boolean isSmall = edits.scale() * Math.max(upright.width(), upright.height()) <= SMALL_SIDE;
      // A cut falls on whole pixels. In a small picture that would show, and finer ones cost
      // little.
      scale = Math.max(scale, edits.scale() * (cuts && isSmall ? 2 : 1));
    }
    // The longer side decides. The shorter is rounded more coarsely, and must not.
    PictureShape needed =
        PictureShape.rounded(upright.shownWidth() * scale, upright.height() * scale);
    return needed.width() >= needed.height()
        ? new TrackRequest.Box(needed.width(), needed.height() + 1)
        : new TrackRequest.Box(needed.width() + 1, needed.height());
  }

  private static void checkGrown(long width, long height) {
    if (Math.max(width, height) > MAX_GROWN_SIDE) {
      throw MediaException.unsupported(
          "its picture would be "
              + width
              + "x"
              + height
              + "; ask for up to "
              + MAX_GROWN_SIDE
              + " pixels a side");
    }
  }

  /** The frames that it is given are upright already. */
  private MediaFormat targetOf(MediaFormat track, PictureRequest request) {
    PictureEdits edits = new PictureEdits(PictureShape.upright(track), request);
    return Failures.naming(source.name(), () -> edits.target(MediaFormat.EMPTY, edits.framed()))
        .with(EDITS_STILLS, 1);
  }

  private StillImage checked(StillImage still, MediaFormat target, int columns, int rows) {
    if (still.picture().width() != columns * target.require(Keys.WIDTH)
        || still.picture().height() != rows * target.require(Keys.HEIGHT)) {
      throw OneByOne.anotherPicture(source.name());
    }
    return still;
  }
}
