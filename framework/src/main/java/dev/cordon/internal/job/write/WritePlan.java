package dev.cordon.internal.job.write;

import dev.cordon.Transcode;
import dev.cordon.WriteOptions;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.job.plan.AudioRecoding;
import dev.cordon.internal.job.plan.ConstantRate;
import dev.cordon.internal.job.plan.EncoderTarget;
import dev.cordon.internal.job.plan.ImageOutput;
import dev.cordon.internal.job.plan.OutputContainer;
import dev.cordon.internal.job.plan.PictureRequest;
import dev.cordon.internal.job.plan.Recoding;
import dev.cordon.internal.job.plan.Region;
import dev.cordon.internal.job.plan.TrackRequest;
import dev.cordon.internal.job.plan.TranscodeSettings;
import dev.cordon.internal.job.plan.VideoRecoding;
import dev.cordon.internal.job.read.ReadShape;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.PixelFormat;
import java.util.Optional;
import java.util.function.Consumer;

/** Works out how a writer encodes each track, from its options and the track's first frame. */
record WritePlan(
    Installation installation, OutputContainer container, TrackRequest video, TrackRequest audio) {
  private static final ColorAspects SRGB = new ColorAspects(1, 1, 0, ColorAspects.RANGE_FULL);

  /** Refuses the options that no frames could make right. */
  static WritePlan of(Installation installation, String fileName, WriteOptions options) {
    String hint = options.container().orElse(fileName);
    if (ImageOutput.suggestedBy(hint).isPresent()) {
      throw onlyByTranscode();
    }
    OutputContainer container =
        OutputContainer.suggestedBy(hint, installation.vendorContainers().keySet());
    if (container.name().equals(OutputContainer.HLS)) {
      throw onlyByTranscode();
    }
    TrackRequest audio =
        new TrackRequest(
            options.audioCodec(),
            options.audioBitrate(),
            PictureRequest.DEFAULT,
            MediaFormat.EMPTY,
            MediaFormat.EMPTY);
    WritePlan plan = new WritePlan(installation, container, videoRequest(options), audio);
    plan.check(true);
    plan.check(false);
    return plan;
  }

  private static MediaException onlyByTranscode() {
    return MediaException.unsupported(
        "a writer makes one file of video or audio; write an MP4 or a WebM, and transcode that");
  }

  private static TrackRequest videoRequest(WriteOptions options) {
    MediaFormat output = MediaFormat.EMPTY;
    if (options.frameRate().isPresent()) {
      output = output.with(ConstantRate.KEY, options.frameRate().getAsDouble());
    }
    if (options.quality().isPresent()) {
      output = output.with(Keys.QUALITY, options.quality().getAsInt());
    }
    if (options.effort().isPresent()) {
      output = output.with(VideoRecoding.EFFORT, VideoRecoding.codeOf(options.effort().get()));
    }
    return new TrackRequest(
        options.videoCodec(),
        options.videoBitrate(),
        PictureRequest.DEFAULT,
        output,
        MediaFormat.EMPTY);
  }

  private void check(boolean isVideo) {
    TrackRequest request = request(isVideo);
    if (request.asksFor(Transcode.NONE)) {
      TranscodeSettings.checkLeftOut(request, kind(isVideo));
    } else if (request.asksFor(Transcode.COPY)) {
      throw MediaException.unsupported("a writer has no packets to copy; name a codec");
    } else if (hasOptionsFor(isVideo)) {
      checkTakes(isVideo);
      var unused =
          targetFor(
              MediaFormat.EMPTY.with(
                  Keys.MIME, isVideo ? MediaTypes.VIDEO_RAW : MediaTypes.AUDIO_RAW));
    }
  }

  static String kind(boolean isVideo) {
    return isVideo ? "video" : "audio";
  }

  private TrackRequest request(boolean isVideo) {
    return isVideo ? video : audio;
  }

  boolean hasOptionsFor(boolean isVideo) {
    return !request(isVideo).equals(TrackRequest.DEFAULT)
        && !request(isVideo).asksFor(Transcode.NONE);
  }

  /** Returns whether the file may come to have a kind of track. */
  boolean takes(boolean isVideo) {
    return whyNot(isVideo).isEmpty();
  }

  void checkTakes(boolean isVideo) {
    whyNot(isVideo)
        .ifPresent(
            reason -> {
              throw MediaException.unsupported(reason + ", or leave the " + kind(isVideo) + " out");
            });
  }

  private Optional<String> whyNot(boolean isVideo) {
    if (container.formats(isVideo).isEmpty()) {
      return Optional.of("it can hold no " + kind(isVideo) + "; choose another container");
    }
    return request(isVideo).asksFor(Transcode.NONE)
        ? Optional.of("its " + kind(isVideo) + " codec is none; name a codec")
        : Optional.empty();
  }

  EncoderTarget targetFor(MediaFormat source) {
    return EncoderTarget.of(source, request(source.isVideo()), container, installation);
  }

  /** Returns the format of a track that would decode to frames like this. */
  static MediaFormat asTrack(MediaFormat frame, long durationUs) {
    if (frame.isAudio()) {
      return frame.with(Keys.BITS_PER_SAMPLE, Byte.SIZE * PcmEncoding.of(frame).sampleBytes());
    }
    // A slide may show for long, and an encoder's rate control expects some frames each second.
    MediaFormat track =
        durationUs > 0 ? frame.with(Keys.FRAME_RATE, Math.max(1, 1e6 / durationUs)) : frame;
    PixelFormat pixels = PixelFormat.labelled(frame.require(Keys.PIXEL_FORMAT));
    if (ReadShape.isYuv(pixels)) {
      return track.with(Keys.CODED_PIXEL_FORMAT, pixels.label());
    }
    return track.with(SRGB.toFormat()).with(frame.only(Keys.CICP_PRIMARIES));
  }

  Recoding recodingFor(MediaFormat source, EncoderTarget target, Consumer<String> warn) {
    if (source.isVideo()) {
      // To crop it whole has an odd side lose a row, where scaling would blur them all.
      Region whole = new Region(0, 0, source.require(Keys.WIDTH), source.require(Keys.HEIGHT));
      TrackRequest request = video.withPicture(video.picture().withCrop(whole));
      return VideoRecoding.plan(
          source, target.type(), target.capabilities(), request, container, warn);
    }
    MediaFormat stored = source;
    if (PcmEncoding.of(source) == PcmEncoding.F32) {
      // A float has 24 bits of precision, which is all that FLAC keeps.
      boolean isFlac = target.type().equals(MediaTypes.AUDIO_FLAC);
      stored = source.with(Keys.CODED_SAMPLE_FORMAT, isFlac ? "s24le" : "f32le");
    }
    Recoding recoding =
        AudioRecoding.plan(stored, target.type(), target.capabilities(), audio, warn);
    TranscodeSettings.checkBitrate(recoding.encoded());
    return recoding;
  }
}
