package dev.cordon.cli;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.FrameReader;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** {@code cordon decode}. */
@Command(
    name = "decode",
    description = "Decodes one track of each file to raw frames or PCM.",
    sortOptions = false,
    footer = {
      "  cordon decode --md5 *.mp4",
      "  cordon decode clip.webm --format rgb --output frames.rgb",
      "  cordon decode talk.m4a --set aac-target-ref-level=64 --output talk.pcm",
      "  cordon decode talk.mp4 --sample-rate 16000 --channels 1 --output talk.pcm",
      "  cordon decode song.opus --output - | aplay -f S16_LE -r 48000 -c 2"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DecodeCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "The inputs, or - for standard input.")
  private List<String> inputs;

  @Mixin private DecodeChoices choices;

  @Option(names = "--md5", description = "Report the MD5 of the raw data.")
  private boolean md5;

  @Option(
      names = "--output",
      paramLabel = "PATH",
      description = "Where the raw data goes: a file, -, or a folder for NAME.raw files.")
  private Optional<String> output;

  @Option(names = "--overwrite", description = "Replace outputs that exist.")
  private boolean overwrite;

  @Mixin private JobOptions jobOptions;

  private final Set<String> usedOutputs = new HashSet<>();

  @Override
  public Integer call() {
    if (writesToStandardOutput() && console().json()) {
      throw wrongUsage("--output - leaves no room for --json");
    }
    ReadOptions options;
    try {
      options = choices.toOptions().withLimits(jobOptions.limits());
    } catch (IllegalArgumentException | TypeConversionException | MediaException e) {
      if (e instanceof MediaException failure
          && failure.kind() != MediaException.Kind.UNSUPPORTED) {
        throw failure;
      }
      throw wrongUsage(String.valueOf(e.getMessage()));
    }
    try (Cordon cordon = startCordon()) {
      return forEachInput(inputs, input -> decode(cordon, input, options));
    }
  }

  private boolean writesToStandardOutput() {
    return output.filter(FileArguments.STANDARD_STREAM::equals).isPresent();
  }

  private void decode(Cordon cordon, String input, ReadOptions options) {
    Source source = jobOptions.source(input);
    Optional<Destination> destination = output.map(path -> destination(path, input));
    Map<String, Object> fields = new LinkedHashMap<>();
    List<String> warnings;
    String remark;
    long startedNs = System.nanoTime();
    try (FrameReader<? extends Frame> reader = choices.open(cordon, source, options);
        RawOutput raw =
            new RawOutput(
                destination.map(where -> new LimitedDraft(where, options.limits(), startedNs)),
                md5);
        ProgressBar bar = new ProgressBar(console())) {
      DecodeTally tally = new DecodeTally(reader.contents(), bar);
      for (Frame frame : reader) {
        tally.add(frame);
        raw.write(frame);
        if (choices.wantsOneFrameOf(reader.track())) {
          break;
        }
      }
      fields.put("file", input);
      fields.put("track", reader.track().index());
      fields.put("codec", reader.codec().name());
      fields.put("type", reader.track().format().type());
      fields.putAll(tally.fields(input));
      Optional<String> digest = raw.finish();
      digest.ifPresent(hex -> fields.put("md5", hex));
      warnings = reader.warnings();
      remark =
          input
              + ": "
              + tally.describe()
              + ", by "
              + reader.codec().name()
              + digest.map(hex -> ", MD5 " + hex).orElse("");
    }
    if (!warnings.isEmpty()) {
      fields.put("warnings", warnings);
    }
    console().warnings(input, warnings);
    if (writesToStandardOutput()) {
      console().summary(fields, remark);
    } else {
      console().result(fields, () -> List.of(remark));
    }
  }

  private Destination destination(String path, String input) {
    if (writesToStandardOutput()) {
      return FileArguments.destination(path, overwrite);
    }
    Path file = FileArguments.path(path);
    try {
      if (inputs.size() > 1 || path.endsWith("/") || Files.isDirectory(file)) {
        file =
            Files.createDirectories(file).resolve(FileArguments.path(input).getFileName() + ".raw");
      }
      if (Files.exists(file)
          && Files.exists(FileArguments.path(input))
          && Files.isSameFile(file, FileArguments.path(input))) {
        throw new MediaException(
            MediaException.Kind.IO, file + ": it is the input itself; choose another name");
      }
    } catch (IOException e) {
      throw new MediaException(
          MediaException.Kind.IO, path + ": it can't be made a folder; choose another", e);
    }
    if (!usedOutputs.add(file.toString())) {
      throw new MediaException(
          MediaException.Kind.IO,
          input
              + ": an earlier input of the same name went to "
              + file
              + "; decode this one to another folder");
    }
    return FileArguments.destination(file.toString(), overwrite);
  }
}
