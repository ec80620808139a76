package dev.cordon.cli;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code cordon transcode}. */
@Command(
    name = "transcode",
    description =
        "Converts a video, an audio file or an image. OUT's extension picks the container and the"
            + " codecs.",
    sortOptions = false,
    footer = {
      "  cordon transcode holiday.mp4 holiday.webm",
      "  cordon transcode talk.webm talk.mp4 --size 1280x720 --never-enlarge",
      "  cordon transcode film.mkv clip.mp4 --start 1:30 --duration 20",
      "  cordon transcode film.mkv marked.mp4 --overlay logo.png --overlay-size 15%%",
      "  cordon transcode film.mkv loop.gif --size 480x480 --frame-rate 10",
      "  cordon transcode film.mkv film.m3u8 --renditions 720,360",
      "  cordon transcode IMG_0042.heic photo.jpg --quality 90",
      "  cordon transcode talk.wav talk.mp3 --sample-rate 22050 --channels 1",
      "  cat song.flac | cordon transcode - - --container opus > song.opus"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class TranscodeCommand extends ConvertingCommand {
  @Parameters(index = "0", paramLabel = "IN", description = "The input, or - for standard input.")
  private String input;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "The output, or - for standard output.")
  private String output;

  @Override
  public Integer call() {
    return convert(List.of(input), output);
  }
}
