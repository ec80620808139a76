package dev.cordon.internal.job.track;

import dev.cordon.Transcode;
import dev.cordon.internal.codec.Failures;
import dev.cordon.internal.job.plan.EncoderTarget;
import dev.cordon.internal.job.plan.OutputContainer;
import dev.cordon.internal.job.plan.TrackCategory;
import dev.cordon.internal.job.plan.TrackLabels;
import dev.cordon.internal.job.plan.TrackRequest;
import dev.cordon.internal.job.plan.TranscodeRequest;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Decides for each track of a transcode's output whether it is copied, encoded or converted. */
record PipelinePlanner(
    WorkerSandbox sandbox,
    TranscodeRequest request,
    OutputContainer container,
    String destinationName,
    List<TranscodeInput> inputs,
    BiConsumer<TranscodeInput, String> warn) {
  List<OutputTrack> plan() {
    List<TrackSeries> all = TrackSeries.of(inputs);
    if (!request.renditionHeights().isEmpty()
        && all.stream().noneMatch(series -> series.category() == TrackCategory.VIDEO)) {
      throw MediaException.unsupported(
          destinationName + ": it gets no video to make renditions of; leave those out");
    }
    return all.stream().map(series -> plan(series, all)).toList();
  }

  boolean joins() {
    return inputs.size() > 1;
  }

  private OutputTrack plan(TrackSeries series, List<TrackSeries> all) {
    boolean isAlone = all.size() == 1;
    warnOfOtherLanguages(series);
    if (series.category() == TrackCategory.SUBTITLES) {
      return new SubtitleTrack(series, container, TrackLabels.of(series.firstFormat(), request));
    }
    boolean isVideo = series.category() == TrackCategory.VIDEO;
    if (isVideo) {
      checkEachHasVideo(series);
    }
    TrackRequest options = isVideo ? request.video() : request.audio();
    if (options.asksFor(Transcode.COPY)) {
      checkCopy(series, options);
      return copy(series, isAlone);
    }
    return isWorthCopying(series, all)
        ? copy(series, isAlone)
        : new EncodingPlanner(this, series, options).plan();
  }

  /** Returns whether a join copies a track that it was not told to. */
  private boolean isWorthCopying(TrackSeries series, List<TrackSeries> all) {
    boolean isVideo = series.category() == TrackCategory.VIDEO;
    String type = series.firstFormat().type();
    return joins()
        && (isVideo ? request.video() : request.audio()).equals(TrackRequest.DEFAULT)
        && !request.window().isCut()
        && container.holds(type)
        // Beside video that is made to play everywhere, the audio should too.
        && (isVideo || container.isUsualAudio(type) || !encodesVideo(all))
        && CopyConditions.whyImpossible(series, inputs).isEmpty()
        && CopyConditions.isSeamless(series, container, all.size() == 1);
  }

  private boolean encodesVideo(List<TrackSeries> all) {
    return !request.video().asksFor(Transcode.COPY)
        && all.stream()
            .anyMatch(
                series -> series.category() == TrackCategory.VIDEO && !isWorthCopying(series, all));
  }

  private void checkEachHasVideo(TrackSeries series) {
    for (TranscodeInput input : inputs) {
      if (series.trackOf(input).isEmpty()) {
        throw MediaException.unsupported(
            input.name()
                + ": it has no video to join with that of "
                + series.firstInput().name()
                + "; leave the file out, or join only the audio with --video-codec none");
      }
    }
  }

  private void warnOfOtherLanguages(TrackSeries series) {
    Optional<String> first = series.firstFormat().get(Keys.LANGUAGE);
    series
        .tracks()
        .forEach(
            (input, track) -> {
              Optional<String> own = track.format().get(Keys.LANGUAGE);
              if (request.choosesTracks()
                  && series.category() != TrackCategory.VIDEO
                  && first.isPresent()
                  && own.isPresent()
                  && !own.equals(first)) {
                warn.accept(
                    input, "track " + track.index() + " continues a track of another language");
              }
            });
  }

  private void checkCopy(TrackSeries series, TrackRequest options) {
    MediaFormat first = series.firstFormat();
    Failures.checking(
        destinationName,
        () -> {
          if (!options.equals(TrackRequest.DEFAULT.withCodec(Transcode.COPY))) {
            throw MediaException.unsupported(
                "a track that is copied keeps its size, rate, channels, loudness and bitrate; name"
                    + " a codec, or leave those out");
          }
          if (first.isImage()) {
            throw MediaException.unsupported(
                "an animation can't be copied into a video; name a codec");
          }
          if (first.isVideo()
              && !request.renditionHeights().isEmpty()
              && !request.renditionHeights().equals(List.of(first.get(Keys.HEIGHT, 0)))) {
            throw MediaException.unsupported(
                "a video that is copied keeps its height; name a codec, or leave the renditions"
                    + " out");
          }
          EncoderTarget.checkHolds(first.type(), container, sandbox.installation());
        });
    if (joins()) {
      CopyConditions.whyImpossible(series, inputs)
          .ifPresent(
              reason -> {
                throw MediaException.unsupported(reason + "; name a codec, or leave copy out");
              });
    }
  }

  private OutputTrack copy(TrackSeries series, boolean isAlone) {
    MediaFormat first = series.firstFormat();
    Losses.ofCopy(first, container, warning -> warn.accept(series.firstInput(), warning));
    MediaFormat format =
        TrackLabels.withoutTitleAndRoles(first).with(TrackLabels.of(first, request));
    return new CopiedTrack(
        series,
        // The first input's clock may be too coarse for the others.
        joins() ? format.without(Keys.TIME_SCALE, Keys.DURATION_US) : format,
        container,
        joins() && first.isAudio()
            ? Optional.of(new AudioSplice(first, isAlone))
            : Optional.empty());
  }
}
