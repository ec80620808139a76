package dev.cordon.internal.job.track;

import dev.cordon.internal.codec.Failures;
import dev.cordon.internal.job.plan.Animation;
import dev.cordon.internal.job.plan.AudioRecoding;
import dev.cordon.internal.job.plan.EncoderTarget;
import dev.cordon.internal.job.plan.OutputContainer;
import dev.cordon.internal.job.plan.Recoding;
import dev.cordon.internal.job.plan.SegmentGrid;
import dev.cordon.internal.job.plan.TrackCategory;
import dev.cordon.internal.job.plan.TrackLabels;
import dev.cordon.internal.job.plan.TrackRequest;
import dev.cordon.internal.job.plan.TranscodeSettings;
import dev.cordon.internal.job.plan.VideoRecoding;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Track;
import dev.cordon.sandbox.host.PlainText;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Plans one track that is encoded anew: its encoders, and the way of each input to them. */
final class EncodingPlanner {
  private static final ColorAspects BT709 = new ColorAspects(1, 1, 1, ColorAspects.RANGE_LIMITED);

  /** One encoder's options, and its plan for the first input. */
  private record Rendition(TrackRequest options, Recoding recoding) {}

  private final PipelinePlanner job;
  private final WorkerSandbox sandbox;
  private final TrackSeries series;
  private final TrackRequest asked;
  private final boolean isVideo;

  EncodingPlanner(PipelinePlanner job, TrackSeries series, TrackRequest asked) {
    this.job = job;
    this.sandbox = job.sandbox();
    this.series = series;
    this.asked = asked;
    this.isVideo = series.category() == TrackCategory.VIDEO;
  }

  OutputTrack plan() {
    series
        .tracks()
        .forEach((input, track) -> Failures.checking(input.name(), () -> checkDecodable(track)));
    TranscodeInput first = series.firstInput();
    MediaFormat source = isVideo ? leadingVideo() : AudioRecoding.covering(series.formats());
    TrackRequest options = resolve(first, series.firstFormat());
    EncoderTarget target =
        Failures.naming(
            job.destinationName(),
            () -> EncoderTarget.of(source, options, job.container(), sandbox.installation()));
    List<Rendition> renditions =
        Failures.naming(first.name(), () -> renditions(source, target, options, warnerOf(first)));
    MediaFormat encoded = renditions.getFirst().recoding.encoded();
    Failures.checking(job.destinationName(), () -> TranscodeSettings.checkBitrate(encoded));

    Map<TranscodeInput, EncodedTrack.Feed> feeds = new HashMap<>();
    Set<MediaFormat> tried = new HashSet<>();
    series
        .tracks()
        .forEach(
            (input, track) -> {
              EncodedTrack.Feed feed =
                  Failures.naming(input.name(), () -> feed(input, track, renditions));
              feeds.put(input, feed);
              Losses.ofEncode(track.format(), encoded, job.container(), warnerOf(input));
              if (!input.equals(job.inputs().getFirst())
                  && tried.add(feed.decoded().without(Keys.DURATION_US, Keys.BITRATE))) {
                // A decoder that refuses an input must do so before any work.
                feed.openDecoder(sandbox, input.name()).close();
              }
            });
    MediaFormat labels = TrackLabels.of(series.firstFormat(), job.request());
    return new EncodedTrack(
        sandbox,
        feeds,
        () -> renditions.stream().map(each -> openEncoder(each.recoding, target)).toList(),
        job.joins() ? labels : labels.with(series.firstFormat().only(Keys.TIME_SCALE)),
        job.joins());
  }

  private Consumer<String> warnerOf(TranscodeInput input) {
    return warning -> job.warn().accept(input, warning);
  }

  private TrackRequest resolve(TranscodeInput input, MediaFormat track) {
    return Failures.naming(
        input.name(), () -> TranscodeSettings.resolve(asked, track, sandbox.installation()));
  }

  private void checkDecodable(Track track) {
    String type = track.format().type();
    if (!track.format().isImage()
        && sandbox.installation().all().stream()
            .noneMatch(codec -> !codec.isEncoder() && codec.types().contains(type))) {
      throw MediaException.unsupported(
          PlainText.of(
              "there is no decoder for "
                  + type
                  + "; 'cordon codecs' lists what is installed, and --"
                  + (track.format().isAudio() ? "audio" : "video")
                  + "-codec none leaves the track out"));
    }
    sandbox.acceptedFormats().require(type);
    if (!isVideo) {
      AudioRecoding.checkDescribed(track.format());
    }
  }

  /** Returns the video that the output is planned for. Only SDR suits inputs of mixed kinds. */
  private MediaFormat leadingVideo() {
    MediaFormat first = asVideo(series.firstFormat());
    ColorAspects colors = ColorAspects.of(first);
    boolean staysHdr =
        series.formats().stream()
            .allMatch(other -> ColorAspects.of(other).transfer() == colors.transfer());
    return !colors.isHdr() || staysHdr
        ? first
        : first.without(Keys.HDR_STATIC_INFO, Keys.CODED_PIXEL_FORMAT).with(BT709.toFormat());
  }

  private static MediaFormat asVideo(MediaFormat track) {
    return track.isImage() ? Animation.asVideo(track) : track;
  }

  private List<Rendition> renditions(
      MediaFormat source, EncoderTarget target, TrackRequest options, Consumer<String> warn) {
    List<Integer> heights = job.request().renditionHeights();
    List<TrackRequest> all =
        isVideo && !heights.isEmpty()
            ? Renditions.of(
                heights,
                options,
                each -> recode(source, target, each, unused -> {}).encoded(),
                warn)
            : List.of(options);
    return all.stream()
        .map(each -> new Rendition(each, recode(source, target, each, warn)))
        .toList();
  }

  private Recoding recode(
      MediaFormat source, EncoderTarget target, TrackRequest options, Consumer<String> warn) {
    return isVideo
        ? VideoRecoding.plan(
            source, target.type(), target.capabilities(), options, job.container(), warn)
        : AudioRecoding.plan(source, target.type(), target.capabilities(), options, warn);
  }

  private EncodedTrack.Feed feed(TranscodeInput input, Track track, List<Rendition> renditions) {
    List<Recoding> recodings =
        renditions.stream().map(rendition -> recodingOf(input, track.format(), rendition)).toList();
    return new EncodedTrack.Feed(
        track,
        track
            .format()
            .with(recodings.getFirst().decoded())
            .with(resolve(input, track.format()).decoderSettings()),
        recodings.stream().map(Recoding::converted).toList());
  }

  private Recoding recodingOf(TranscodeInput input, MediaFormat track, Rendition rendition) {
    Recoding planned = rendition.recoding;
    if (!isVideo) {
      return input.hasVideo() ? planned : AudioRecoding.alone(planned);
    }
    if (!input.equals(series.firstInput())) {
      checkFollows(track);
      planned = VideoRecoding.following(planned, asVideo(track), rendition.options);
    }
    if (job.joins()
        && ColorAspects.of(track).isHdr()
        && !ColorAspects.of(planned.encoded()).isHdr()
        && !ColorAspects.of(leadingVideo()).isHdr()) {
      job.warn().accept(input, "its HDR video is tone-mapped to SDR, to match the other inputs");
    }
    return track.isImage() ? Animation.adapt(planned) : planned;
  }

  private static void checkFollows(MediaFormat video) {
    if (!video.has(Keys.WIDTH)) {
      throw MediaException.malformed(
          "its video has no picture that tells its size; get the file again, or leave it out");
    }
    if (VideoRecoding.needsDolbyVision(video)) {
      throw MediaException.unsupported(
          "only Dolby's decoder can restore the colours of its Dolby Vision; leave the file out");
    }
  }

  private TrackEncoder openEncoder(Recoding recoding, EncoderTarget target) {
    boolean isSegmented = isVideo && job.container().name().equals(OutputContainer.HLS);
    // Each segment asks for its key frame, and needs no other.
    MediaFormat encoded =
        isSegmented ? recoding.encoded().with(Keys.I_FRAME_INTERVAL_S, -1.0) : recoding.encoded();
    return new TrackEncoder(
        sandbox.createEncoder(encoded, target.choice(), job.destinationName()),
        recoding.converted(),
        job.joins(),
        isSegmented ? Optional.of(new SegmentGrid(job.request())) : Optional.empty());
  }
}
