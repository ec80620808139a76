package dev.cordon.cli;

import dev.cordon.CodecCapabilities;
import dev.cordon.Cordon;
import dev.cordon.MediaCodecInfo;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code cordon measure}. */
@Command(
    name = "measure",
    description =
        "Measures the frame rates that video codecs reach on this machine, and publishes them. Keep"
            + " the machine idle meanwhile.",
    footer = {"  cordon measure", "  cordon measure c2.cordon.avc.decoder"})
final class MeasureCommand extends Subcommand {
  @Parameters(
      arity = "0..*",
      paramLabel = "CODEC",
      description = "The default is every available video codec, which takes minutes.")
  private List<String> names = List.of();

  @Override
  public Integer call() {
    try (Cordon cordon = startCordon()) {
      List<String> chosen =
          names.isEmpty()
              ? cordon.codecs().all().stream()
                  .filter(
                      codec ->
                          codec.isAvailable()
                              && codec.types().stream().anyMatch(type -> type.startsWith("video/")))
                  .map(MediaCodecInfo::name)
                  .toList()
              : names;
      return forEachInput(chosen, name -> report(cordon.bundles().measure(name)));
    }
  }

  private void report(MediaCodecInfo codec) {
    for (String type : codec.types()) {
      Map<String, Object> fields = new LinkedHashMap<>(Map.of("name", codec.name()));
      fields.put("type", type);
      CodecCapabilities can = codec.capabilities(type);
      fields.putAll(CodecReport.speeds(can));
      Stream<String> rates =
          can.measuredFrameRates().entrySet().stream()
              .map(rate -> "  %-10s %s fps".formatted(rate.getKey(), rate.getValue()));
      Stream<String> points = can.performancePoints().stream().map(point -> "  sustains " + point);
      console()
          .report(
              fields,
              () ->
                  Stream.of(Stream.of(codec.name() + " (" + type + ")"), rates, points)
                      .flatMap(lines -> lines)
                      .toList());
    }
  }
}
