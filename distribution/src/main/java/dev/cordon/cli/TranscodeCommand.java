package dev.cordon.cli;

import dev.cordon.Cordon;
import dev.cordon.Transcode;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** {@code cordon transcode}. */
@Command(
    name = "transcode",
    description =
        "Converts a video, an audio file or an image. OUT's extension picks the container and the"
            + " codecs.",
    sortOptions = false,
    footer = {
      "  cordon transcode holiday.mp4 holiday.webm",
      "  cordon transcode talk.webm talk.mp4 --size 1280x720 --video-bitrate 4M",
      "  cordon transcode film.mkv clip.mp4 --start 1:30 --duration 20 --audio-codec none",
      "  cordon transcode IMG_0042.heic photo.jpg --quality 90",
      "  cordon transcode talk.wav talk.mp3 --sample-rate 22050 --channels 1",
      "  cat song.flac | cordon transcode - - --container opus > song.opus"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class TranscodeCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "IN", description = "The input, or - for standard input.")
  private String input;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "The output, or - for standard output.")
  private String output;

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

  @Option(names = "--start", paramLabel = "TIME", description = "Begin here, such as 90 or 1:30.")
  private Optional<String> start;

  @Option(names = "--duration", paramLabel = "TIME", description = "Stop after this long.")
  private Optional<String> duration;

  @Option(names = "--keep-location", description = "Keep the tags that say where it was recorded.")
  private boolean keepLocation;

  @Option(
      names = "--keep-exif",
      description = "Keep an image's EXIF data, with any location in it.")
  private boolean keepExif;

  @Option(
      names = "--quality",
      paramLabel = "0-100",
      description = "For JPEG and WebP. The default is 85.")
  private Optional<Integer> quality;

  @Option(names = "--lossless", description = "Keep every sample of a WebP.")
  private boolean lossless;

  @Option(
      names = "--srgb",
      description = "Convert an image to sRGB, in place of keeping its ICC profile.")
  private boolean srgb;

  @Option(names = "--overwrite", description = "Replace OUT if it exists.")
  private boolean overwrite;

  @Override
  public Integer call() {
    if (output.equals(FileArguments.STANDARD_STREAM) && (console().json() || container.isEmpty())) {
      throw wrongUsage(
          "writing to standard output needs --container, and leaves no room for --json");
    }
    return forEachInput(List.of(input), unused -> transcode());
  }

  private void transcode() {
    Transcode.Result result;
    long startedNs = System.nanoTime();
    try (Cordon cordon = startCordon();
        ProgressBar bar = new ProgressBar(console())) {
      Transcode job =
          cordon.transcode(
              FileArguments.source(input), FileArguments.destination(output, overwrite));
      configure(job);
      result = job.onProgress(bar::show).run();
    }
    Contents written = result.contents();
    Optional<Long> durationUs = written.format().get(Keys.DURATION_US);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("file", input);
    fields.put("output", output);
    fields.put("container", written.format().require(Keys.CONTAINER));
    durationUs.ifPresent(lengthUs -> fields.put("durationUs", lengthUs));
    fields.put("tracks", written.tracks().stream().map(TrackReport::fields).toList());
    fields.put("warnings", result.warnings());
    console().warnings(input, result.warnings());
    String types =
        written.tracks().stream()
            .map(track -> track.format().type())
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
      quality.ifPresent(job::quality);
      container.ifPresent(job::container);
      videoCodec.ifPresent(job::videoCodec);
      audioCodec.ifPresent(job::audioCodec);
      videoBitrate.map(Quantities::bitrate).ifPresent(job::videoBitrate);
      audioBitrate.map(Quantities::bitrate).ifPresent(job::audioBitrate);
      sampleRate.map(TranscodeCommand::hertz).ifPresent(job::sampleRate);
      channels.ifPresent(job::channels);
      job.audioDecoderSettings(audioSettings.toFormat());
      size.map(Quantities::size).ifPresent(box -> job.size(box.width(), box.height()));
      start.map(Quantities::time).ifPresent(job::start);
      duration.map(Quantities::time).ifPresent(job::duration);
    } catch (TypeConversionException | IllegalArgumentException e) {
      throw wrongUsage(String.valueOf(e.getMessage()));
    }
  }

  private static int hertz(String text) {
    Matcher matcher =
        Pattern.compile("(?i)(\\d{1,7})(?:hz)?|(\\d{1,4}(?:\\.\\d{1,3})?)k(?:hz)?")
            .matcher(text.replace(" ", ""));
    if (!matcher.matches()) {
      throw new TypeConversionException(
          "'" + text + "' is no sample rate; write it as 44100 or 44.1k");
    }
    return matcher.group(1) != null
        ? Integer.parseInt(matcher.group(1))
        : (int) Math.round(Double.parseDouble(matcher.group(2)) * 1000);
  }
}
