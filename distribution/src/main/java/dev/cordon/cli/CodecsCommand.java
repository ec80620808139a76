package dev.cordon.cli;

import dev.cordon.Cordon;
import dev.cordon.MediaCodecInfo;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaTypes;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon codecs}. */
@Command(
    name = "codecs",
    description = "Lists the installed codecs, or shows one in full.",
    sortOptions = false,
    footer = {
      "  cordon codecs",
      "  cordon codecs --type video --encoders",
      "  cordon codecs --type h264",
      "  cordon codecs c2.cordon.vp9.encoder"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CodecsCommand extends Subcommand {
  private static final Map<String, String> OTHER_NAMES =
      Map.of(
          "h264", MediaTypes.VIDEO_AVC,
          "h265", MediaTypes.VIDEO_HEVC,
          "aac", MediaTypes.AUDIO_AAC,
          "mp3", MediaTypes.AUDIO_MP3,
          "jpg", MediaTypes.IMAGE_JPEG);

  @Parameters(arity = "0..1", paramLabel = "NAME", description = "A codec's name.")
  private Optional<String> name;

  @Option(
      names = "--type",
      paramLabel = "TYPE",
      description = "Only video, audio or image; or one format, such as vp9 or video/avc.")
  private Optional<String> type;

  @Option(names = "--decoders", description = "Only decoders.")
  private boolean decoders;

  @Option(names = "--encoders", description = "Only encoders.")
  private boolean encoders;

  @Override
  public Integer call() {
    if (name.isPresent() && (type.isPresent() || decoders || encoders)) {
      throw wrongUsage("--type, --decoders and --encoders filter the list; leave NAME out");
    }
    try (Cordon cordon = startCordon()) {
      if (name.isPresent()) {
        show(cordon, name.get());
      } else {
        list(cordon.codecs().all());
      }
    }
    return CommandLine.ExitCode.OK;
  }

  private void list(List<MediaCodecInfo> all) {
    List<MediaCodecInfo> ofType =
        all.stream().filter(codec -> type.isEmpty() || handles(codec, type.get())).toList();
    if (ofType.isEmpty() && type.isPresent()) {
      throw MediaException.unsupported(
          "no codec is for '" + type.get() + "'; 'cordon codecs' lists them with their types");
    }
    List<CodecReport> reports =
        ofType.stream()
            .filter(codec -> decoders == encoders || codec.isEncoder() == encoders)
            .map(CodecReport::new)
            .toList();
    console().listing(reports, CodecReport::fields, () -> CodecReport.table(reports));
  }

  /** Takes a media type, either half of one, or the format in a codec's name. */
  private static boolean handles(MediaCodecInfo codec, String typed) {
    String lowerCase = typed.strip().toLowerCase(Locale.ROOT);
    String word = Pattern.quote(OTHER_NAMES.getOrDefault(lowerCase, lowerCase));
    Pattern inType = Pattern.compile("(?i)" + word + "(/.*)?|.*[/.-]" + word);
    return codec.types().stream().anyMatch(inType.asMatchPredicate())
        || codec.name().matches("(?i).*\\." + word + "(-\\w+)?\\.(de|en)coder.*");
  }

  private void show(Cordon cordon, String codecName) {
    MediaCodecInfo codec =
        cordon
            .codecs()
            .named(codecName)
            .orElseThrow(
                () ->
                    MediaException.unsupported(
                        "there is no codec '" + codecName + "'; 'cordon codecs' lists them"));
    CodecReport report = new CodecReport(codec, engineOf(cordon, codecName));
    console().result(report.fields(), report::lines);
  }

  /** All else is known without a worker, and is shown where none starts. */
  private Optional<String> engineOf(Cordon cordon, String codecName) {
    try {
      return cordon.engineOf(codecName);
    } catch (MediaException e) {
      console().warnings(codecName, List.of("its engine is unknown: " + e.getMessage()));
      return Optional.empty();
    }
  }
}
