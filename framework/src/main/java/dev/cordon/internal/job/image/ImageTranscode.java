package dev.cordon.internal.job.image;

import dev.cordon.Destination;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.internal.codec.DestinationServer;
import dev.cordon.internal.job.plan.ConstantRate;
import dev.cordon.internal.job.plan.ImageOutput;
import dev.cordon.internal.job.plan.TrackRequest;
import dev.cordon.internal.job.plan.TranscodeRequest;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.util.List;
import java.util.Optional;

/**
 * A transcode whose output is an image, still or animated.
 *
 * @param settings what only an image's encoder takes
 */
public record ImageTranscode(
    WorkerSandbox sandbox,
    List<Source> sources,
    Destination destination,
    TranscodeRequest request,
    MediaFormat settings) {

  public Transcode.Result writeStill(ImageOutput output, boolean keepsExif) {
    TrackRequest video = request.video();
    refuseIf(
        asksForTracks() || request.window().endUs() != Long.MAX_VALUE,
        "an image has no codec, bitrate, sound, tracks or duration to choose; leave those options"
            + " out");
    refuseIf(
        !video.output().without(Keys.QUALITY).isEmpty(),
        "a still image has no frame rate or effort; leave them out, or animate a WebP or a GIF");
    // An overlay is in sRGB, and one profile must hold for the whole image.
    MediaFormat colors =
        video.picture().overlay().isPresent()
            ? MediaFormat.EMPTY.with(Keys.SRGB, 1)
            : settings.only(Keys.SRGB);
    StillImage still =
        new StillEdits(sandbox, onlySource(), List.of(video.picture()))
            .at(
                new Moment.At(request.window().startUs()),
                colors.with(output.decoderHints(sandbox)))
            .getFirst();
    still.warnOfOtherPictures();
    MediaFormat exif =
        keepsExif || request.keepsLocation()
            ? still.track().format().only(Keys.EXIF)
            : MediaFormat.EMPTY;
    try (DestinationServer draft = sandbox.openDraft(destination)) {
      Transcode.Result result =
          still.write(output, settings.with(video.output()).with(exif), draft, destination.name());
      draft.commit();
      return result;
    }
  }

  public Transcode.Result writeAnimation(Optional<ImageOutput> output, boolean keepsExif) {
    refuseIf(
        output.filter(ImageOutput::canBeAnimated).isEmpty(),
        "only a WebP or a GIF can be animated; end the name in .webp or .gif");
    refuseIf(
        asksForTracks() || keepsExif || request.keepsLocation(),
        "an animation has no codec, bitrate, sound, tracks or metadata to choose; leave those"
            + " options out");
    String type = output.orElseThrow().type();
    MediaFormat encoding = settings.without(Keys.SRGB).with(request.video().output());
    refuseIf(
        type.equals(MediaTypes.IMAGE_GIF)
            && (encoding.has(Keys.QUALITY) || encoding.has(Keys.LOSSLESS)),
        "a GIF has 256 colours, and no quality to choose; lower its size or frame rate, or animate"
            + " a WebP");
    refuseIf(
        encoding.get(ConstantRate.KEY, 0.0) > AnimationRun.MAX_FRAME_RATE,
        "browsers show up to "
            + AnimationRun.MAX_FRAME_RATE
            + " frames a second of an animation; ask for that or less");
    return new AnimationRun(sandbox, onlySource(), destination, request)
        .write(encoding.with(Keys.MIME, type));
  }

  /** To leave out the sound that an image can't hold is no option too many. */
  private boolean asksForTracks() {
    TrackRequest audio = request.audio();
    return request.video().codec().isPresent()
        || request.video().bitrate().isPresent()
        || !(audio.equals(TrackRequest.DEFAULT)
            || audio.equals(TrackRequest.DEFAULT.withCodec(Transcode.NONE)))
        || request.choosesTracks()
        || !request.renditionHeights().isEmpty()
        || request.segmentLength().isPresent();
  }

  private Source onlySource() {
    refuseIf(
        sources.size() > 1,
        "files are joined into a video or an audio file; choose such a container");
    return sources.getFirst();
  }

  private void refuseIf(boolean isWrong, String cause) {
    if (isWrong) {
      throw MediaException.unsupported(destination.name() + ": " + cause);
    }
  }
}
