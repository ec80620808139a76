package dev.cordon.cli;

import dev.cordon.CodecChoice;
import dev.cordon.Cordon;
import dev.cordon.MediaCodecInfo;
import dev.cordon.MediaCodecList;
import dev.cordon.MediaExtractor;
import dev.cordon.Sandbox;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Track;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code cordon probe}. */
@Command(
    name = "probe",
    description =
        "Shows each file's container, tracks and tags, and the codec that would decode each track.",
    footer = {"  cordon probe upload.bin", "  cordon probe --json *.mp4 | jq '.tracks[].type'"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ProbeCommand extends Subcommand {
  private static final int MAX_SHOWN_TAG_LENGTH = 200;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "The inputs, or - for standard input.")
  private List<String> inputs;

  @Mixin private JobOptions jobOptions;

  @Override
  public Integer call() {
    try (Cordon cordon = startCordon()) {
      return forEachInput(
          inputs,
          input -> {
            try (Sandbox sandbox = cordon.openSandbox(jobOptions.limits())) {
              report(input, sandbox.openExtractor(jobOptions.source(input)), cordon.codecs());
            }
          });
    }
  }

  /** An extractor refuses to give a track that the setting accepted-formats leaves out. */
  private static boolean isAccepted(MediaExtractor extractor, Track track) {
    try {
      extractor.select(List.of(track));
      return true;
    } catch (MediaException e) {
      if (e.kind() != MediaException.Kind.UNSUPPORTED) {
        throw e;
      }
      return false;
    }
  }

  private void report(String input, MediaExtractor extractor, MediaCodecList codecs) {
    Contents contents = extractor.contents();
    MediaFormat file = contents.format();
    List<Map<String, Object>> tracks = new ArrayList<>();
    List<String> lines = new ArrayList<>();
    lines.add(
        input
            + ": "
            + file.get(Keys.CONTAINER, "")
            + file.get(Keys.DURATION_US)
                .map(durationUs -> ", " + Quantities.length(durationUs))
                .orElse("")
            + file.get(Keys.BITRATE)
                .map(bitrate -> ", " + Quantities.bitsPerSecond(bitrate))
                .orElse(""));
    for (Track track : contents.tracks()) {
      Optional<String> installed =
          codecs.findDecoder(track.format(), CodecChoice.BEST).map(MediaCodecInfo::name);
      Optional<String> decoder = installed.filter(unused -> isAccepted(extractor, track));
      Map<String, Object> fields = TrackReport.fields(track);
      decoder.ifPresent(name -> fields.put("codec", name));
      tracks.add(fields);
      lines.add(
          "  track "
              + track.index()
              + ": "
              + TrackReport.describe(track.format())
              + " ("
              + decoder.orElse(installed.isPresent() ? "not in accepted-formats" : "no decoder")
              + ")");
    }
    contents
        .tags()
        .forEach((name, value) -> lines.add("  " + shortened(name) + ": " + shortened(value)));

    Map<String, Object> fields = new LinkedHashMap<>(Map.of("file", input));
    fields.putAll(file.only(Keys.CONTAINER, Keys.DURATION_US, Keys.BITRATE).asMap());
    fields.put("tracks", tracks);
    fields.put("tags", contents.tags());
    console().report(fields, () -> lines);
  }

  private static String shortened(String text) {
    return text.length() > MAX_SHOWN_TAG_LENGTH
        ? text.substring(0, MAX_SHOWN_TAG_LENGTH) + "..."
        : text;
  }
}
