package dev.cordon.internal.job;

import dev.cordon.Destination;
import dev.cordon.MediaCodec;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Track;
import dev.cordon.media.VideoFrame;
import dev.cordon.media.Work;
import java.util.ArrayList;
import java.util.List;

/** One upright picture of an image, a video or a cover. It lasts as long as its sandbox. */
record StillImage(
    WorkerSandbox sandbox,
    VideoFrame picture,
    Contents contents,
    Track track,
    List<String> warnings) {
  /**
   * Takes the picture that shows at a time, shrunk into a box. {@code rendering} adds to what is
   * asked of the decoder.
   */
  static StillImage of(
      WorkerSandbox sandbox,
      Source source,
      long timeUs,
      TrackRequest.Box box,
      MediaFormat rendering) {
    MediaFormat wanted =
        MediaFormat.EMPTY
            .with(Keys.PIXEL_FORMAT, PixelFormat.AS_CODED)
            .with(Keys.FIT_WIDTH, box.width())
            .with(Keys.FIT_HEIGHT, box.height())
            .with(rendering);
    MediaFormat extent =
        timeUs > 0
            ? MediaFormat.EMPTY
            : MediaFormat.EMPTY.with(Keys.MAX_FRAME_COUNT, 1).with(Keys.FIRST_PICTURE_ONLY, 1);
    TrackReader<VideoFrame> reader =
        new TrackReader<>(
            VideoFrame.class,
            TrackKind.PICTURE,
            sandbox,
            source,
            ReadOptions.DEFAULT,
            track ->
                (track.isVideo()
                        ? MediaFormat.EMPTY.with(
                            Keys.PIXEL_FORMAT,
                            VideoRecoding.decodesAlpha(track)
                                ? PixelFormat.RGBA.label()
                                : PixelFormat.AS_CODED)
                        : wanted)
                    .with(extent));
    if (timeUs > 0) {
      reader.advanceTo(timeUs);
    }
    VideoFrame decoded =
        reader
            .read()
            .orElseThrow(
                () ->
                    MediaException.malformed(
                        source.name() + ": it holds no picture; get the file again"));
    MediaFormat track = reader.track().format();
    List<String> warnings = new ArrayList<>(reader.warnings());
    if (VideoRecoding.needsDolbyVision(track)) {
      warnings.add("its colours are wrong, since only a decoder of Dolby Vision can restore them");
    }
    VideoFrame picture = decoded;
    // A vendor's image decoder need not know our keys.
    if (track.isVideo() || !reader.codec().isBuiltIn()) {
      MediaCodec<Frame, Frame> converter =
          sandbox.createConverter(
              wanted
                  .with(Keys.MIME, MediaTypes.VIDEO_RAW)
                  .with(track.only(Keys.ROTATION_DEGREES, Keys.MIRRORED)),
              source.name());
      converter.offer(decoded);
      picture = nextOutput(converter) instanceof VideoFrame converted ? converted : decoded;
      warnings.addAll(converter.warnings());
    }
    if (picture.width() > box.width()
        || picture.height() > box.height()
        || !PixelFormat.requestedBy(wanted)
            .orElse(picture.pixelFormat())
            .equals(picture.pixelFormat())) {
      throw new MediaException(
          MediaException.Kind.CRASHED,
          source.name() + ": the worker gave another picture than was asked for");
    }
    return new StillImage(sandbox, picture, reader.contents(), reader.track(), warnings);
  }

  /** Tells what a conversion loses by keeping only this picture of the file. */
  void warnOfOtherPictures() {
    List<MediaFormat> images =
        contents.tracks().stream()
            .map(Track::format)
            .filter(format -> format.isImage() && !format.has(Keys.COVER_ART))
            .toList();
    if (track.format().isVideo()
        || images.stream().anyMatch(image -> image.get(Keys.FRAME_COUNT, 1) > 1)) {
      warnings.add("it is a moving picture, of which one frame is kept");
    } else if (images.size() > 1) {
      warnings.add(
          "it has "
              + images.size()
              + " pages or images, of which the first is kept; 'cordon decode --track N' reads the"
              + " others");
    }
  }

  /** Ends a codec's input, and returns its next item. */
  static <O extends Work> O nextOutput(MediaCodec<?, O> codec) {
    while (true) {
      switch (codec.receive()) {
        case MediaCodec.Output<O> output -> {
          return output.item();
        }
        case MediaCodec.NeedsInput<O> unused -> codec.drain();
        case MediaCodec.FormatChanged<O> unused -> {}
        case MediaCodec.EndOfStream<O> unused ->
            throw new MediaException(
                MediaException.Kind.CRASHED,
                "a codec took a picture and gave no result; report that to its maker");
      }
    }
  }

  Transcode.Result write(ImageOutput output, MediaFormat settings, Destination destination) {
    Contents written = output.write(sandbox, picture, settings, destination, warnings);
    return new Transcoder.Written(written, List.copyOf(warnings));
  }
}
