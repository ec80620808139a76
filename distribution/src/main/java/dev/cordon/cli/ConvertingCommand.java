package dev.cordon.cli;

import dev.cordon.Cordon;
import dev.cordon.Effort;
import dev.cordon.Fit;
import dev.cordon.Transcode;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options and the report that {@code transcode} and {@code join} share. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class ConvertingCommand extends Subcommand {
  @Option(
      names = "--container",
      paramLabel = "EXTENSION",
      description = "The container, in place of OUT's extension.")
  private Optional<String> container;

  @Option(
      names = "--video-codec",
      paramLabel = "CODEC",
      description = "h264, vp8, vp9, av1, mpeg2, mpeg4, h263, a codec's full name, copy or none.")
  private Optional<String> videoCodec;

  @Option(
      names = "--audio-codec",
      paramLabel = "CODEC",
      description =
          "aac, opus, mp3, flac, pcm, alaw, mulaw, amr-nb, amr-wb, a codec's full name, copy or"
              + " none.")
  private Optional<String> audioCodec;

  @Option(
      names = "--video-bitrate",
      paramLabel = "RATE",
      description = "Such as 4M. The default is a constant, good quality.")
  private Optional<String> videoBitrate;

  @Option(names = "--audio-bitrate", paramLabel = "RATE", description = "Such as 128k.")
  private Optional<String> audioBitrate;

  @Option(
      names = "--sample-rate",
      paramLabel = "HZ",
      description = "Such as 44100 or 44.1k. The default is the input's, if the codec has it.")
  private Optional<String> sampleRate;

  @Option(
      names = "--channels",
      paramLabel = "COUNT",
      description = "Mix the sound to this many channels.")
  private Optional<Integer> channels;

  @Mixin private DecoderOptions audioSettings;

  @Option(
      names = "--size",
      paramLabel = "WxH",
      description = "Fit the upright picture into this box, and keep its shape.")
  private Optional<String> size;

  @Mixin private PictureOptions picture;

  @Option(
      names = "--frame-rate",
      paramLabel = "RATE",
      description = "A constant rate, such as 25 or 30000/1001.")
  private Optional<String> frameRate;

  @Option(names = "--animate", description = "Make a WebP of all frames.")
  private boolean animate;

  @Option(names = "--start", paramLabel = "TIME", description = "Begin here, such as 90 or 1:30.")
  private Optional<String> start;

  @Option(names = "--duration", paramLabel = "TIME", description = "Stop after this long.")
  private Optional<String> duration;

  @Option(
      names = "--tracks",
      paramLabel = "LIST",
      description = "Keep these tracks: all, or probe's numbers, such as 0,2,3.")
  private Optional<String> tracks;

  @Option(
      names = "--renditions",
      paramLabel = "HEIGHTS",
      description = "For .m3u8: such as 720,360. OUT is then the master playlist.")
  private Optional<String> renditions;

  @Option(
      names = "--segment-length",
      paramLabel = "TIME",
      description = "For .m3u8. The default is 6 seconds.")
  private Optional<String> segmentLength;

  @Option(names = "--keep-location", description = "Keep the tags that say where it was recorded.")
  private boolean keepLocation;

  @Option(
      names = "--keep-exif",
      description = "Keep an image's EXIF data, with any location in it.")
  private boolean keepExif;

  @Option(
      names = "--quality",
      paramLabel = "0-100",
      description = "The default is 70 for video, and 85 for images.")
  private Optional<Integer> quality;

  @Option(
      names = "--effort",
      paramLabel = "AIM",
      description = "faster, balanced (the default) or smaller.")
  private Optional<String> effort;

  @Option(names = "--lossless", description = "Keep every sample of a WebP.")
  private boolean lossless;

  @Option(
      names = "--srgb",
      description = "Convert an image to sRGB, in place of keeping its ICC profile.")
  private boolean srgb;

  @Option(names = "--overwrite", description = "Replace OUT if it exists.")
  private boolean overwrite;

  @Mixin private JobOptions jobOptions;

  final int convert(List<String> inputs, String output) {
    if (output.equals(FileArguments.STANDARD_STREAM) && (console().json() || container.isEmpty())) {
      throw wrongUsage(
          "writing to standard output needs --container, and leaves no room for --json");
    }
    return forEachInput(List.of(inputs.getFirst()), unused -> transcode(inputs, output));
  }

  private void transcode(List<String> inputs, String output) {
    String input = inputs.getFirst();
    Transcode.Result result;
    long startedNs = System.nanoTime();
    try (Cordon cordon = startCordon();
        ProgressBar bar = new ProgressBar(console())) {
      Transcode job =
          cordon.join(
              inputs.stream().map(jobOptions::source).toList(),
              FileArguments.destination(output, overwrite));
      configure(job);
      result = job.onProgress(bar::show).run();
    }
    Contents written = result.contents();
    Optional<Long> durationUs = written.format().get(Keys.DURATION_US);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("file", input);
    if (inputs.size() > 1) {
      fields.put("files", inputs);
    }
    fields.put("output", output);
    fields.put("container", written.format().require(Keys.CONTAINER));
    durationUs.ifPresent(lengthUs -> fields.put("durationUs", lengthUs));
    fields.put("tracks", written.tracks().stream().map(TrackReport::fields).toList());
    fields.put("warnings", result.warnings());
    console().warnings(inputs.size() > 1 ? output : input, result.warnings());
    String types =
        written.tracks().stream()
            .map(track -> track.format().type())
            .distinct()
            .collect(Collectors.joining(" and "));
    console()
        .summary(
            fields,
            "Wrote "
                + output
                + ": "
                + durationUs.map(lengthUs -> Quantities.length(lengthUs) + " of ").orElse("")
                + types
                + ", in "
                + Quantities.length((System.nanoTime() - startedNs) / 1000));
  }

  private void configure(Transcode job) {
    try {
      if (keepLocation) {
        job.keepLocation();
      }
      if (keepExif) {
        job.keepExif();
      }
      if (lossless) {
        job.lossless();
      }
      if (srgb) {
        job.srgb();
      }
      job.limits(jobOptions.limits());
      if (tracks.filter("all"::equals).isPresent()) {
        job.allTracks();
      } else {
        tracks.map(Quantities::numbers).ifPresent(job::tracks);
      }
      renditions.map(Quantities::numbers).ifPresent(job::renditions);
      segmentLength.map(Quantities::time).ifPresent(job::segmentLength);
      quality.ifPresent(job::quality);
      container.ifPresent(job::container);
      videoCodec.ifPresent(job::videoCodec);
      audioCodec.ifPresent(job::audioCodec);
      videoBitrate.map(Quantities::bitrate).ifPresent(job::videoBitrate);
      audioBitrate.map(Quantities::bitrate).ifPresent(job::audioBitrate);
      sampleRate.map(SampleRates::hertz).ifPresent(job::sampleRate);
      channels.ifPresent(job::channels);
      job.audioDecoderSettings(audioSettings.toFormat());
      configurePicture(job);
      start.map(Quantities::time).ifPresent(job::start);
      duration.map(Quantities::time).ifPresent(job::duration);
    } catch (TypeConversionException | IllegalArgumentException e) {
      throw wrongUsage(String.valueOf(e.getMessage()));
    }
  }

  private void configurePicture(Transcode job) {
    if (size.isEmpty() && picture.fit().isPresent()) {
      throw new TypeConversionException("--fit needs --size");
    }
    size.map(Quantities::size)
        .ifPresent(box -> job.size(box.width(), box.height(), picture.fit().orElse(Fit.CONTAIN)));
    if (picture.neverEnlarges()) {
      job.neverEnlarge();
    }
    if (animate) {
      job.animate();
    }
    picture
        .crop()
        .ifPresent(part -> job.crop(part.left(), part.top(), part.width(), part.height()));
    job.rotate(picture.rotationDegrees());
    picture.overlay(jobOptions).ifPresent(job::overlay);
    frameRate.map(Quantities::frameRate).ifPresent(job::frameRate);
    effort.map(word -> Quantities.choice(Effort.class, word)).ifPresent(job::effort);
  }
}
