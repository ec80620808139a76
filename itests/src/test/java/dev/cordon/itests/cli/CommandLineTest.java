package dev.cordon.itests.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.MediaMuxer;
import dev.cordon.Sandbox;
import dev.cordon.itests.support.Corpus;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Needs;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Bytes;
import dev.cordon.media.Contents;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PcmEncoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  @TempDir Path folder;

  private static List<JsonNode> json(Run run) throws IOException {
    List<JsonNode> objects = new ArrayList<>();
    for (String line : run.out().lines().toList()) {
      objects.add(new ObjectMapper().readTree(line));
    }
    return objects;
  }

  @Slow
  @Test
  void realFileGoesToWebmAndBackWithEveryFrameAndGoodQuality() {
    Path clip =
        Corpus.file("video/video_480x360_mp4_h264_1350kbps_30fps_aac_stereo_128kbps_44100hz.mp4");
    Path webm = folder.resolve("out.webm");
    Path mp4 = folder.resolve("back.mp4");
    assertThat(Run.cordon("transcode", clip, webm).status()).isZero();
    assertThat(Run.cordon("transcode", webm, mp4).status()).isZero();

    for (Map.Entry<Path, String> output :
        Map.of(webm, "vp9,240\nopus,", mp4, "h264,240\naac,").entrySet()) {
      String found =
          Run.of(
                  "ffprobe",
                  "-v",
                  "error",
                  "-count_frames",
                  "-show_entries",
                  "stream=codec_name,nb_read_frames:format=duration",
                  "-of",
                  "csv=p=0",
                  output.getKey())
              .out();
      assertThat(found).startsWith(output.getValue());
      assertThat(Double.parseDouble(found.lines().toList().getLast())).isCloseTo(10, within(0.01));
      Matcher score =
          Pattern.compile("average:([\\d.]+)")
              .matcher(
                  Run.of(
                          "ffmpeg",
                          "-i",
                          output.getKey(),
                          "-i",
                          clip,
                          "-lavfi",
                          "psnr",
                          "-f",
                          "null",
                          "-")
                      .err());
      assertThat(score.find()).isTrue();
      assertThat(Double.parseDouble(score.group(1))).isGreaterThan(35);
    }
  }

  @Test
  void existingOutputIsKeptUnlessOverwriteIsGiven() throws IOException {
    Path output = Files.writeString(folder.resolve("out.flac"), "old");

    Run refused = Run.cordon("transcode", Product.SAMPLE, output);
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).contains("out.flac", "--overwrite");
    assertThat(output).hasContent("old");

    JsonNode result =
        json(Run.cordon("transcode", Product.SAMPLE, output, "--overwrite", "--json")).getFirst();
    assertThat(result.at("/tracks/0/type").asText()).isEqualTo("audio/flac");
    assertThat(result.at("/warnings/0").asText()).isEqualTo("track 0 (video/avc) is left out");
    assertThat(Files.readAllBytes(output)).startsWith("fLaC".getBytes(US_ASCII));
  }

  @Test
  void badInputsGetClearErrorsAndDoNotStopTheOthers() throws IOException {
    Path empty = Files.createFile(folder.resolve("empty.mp4"));
    Path text =
        Files.writeString(
            folder.resolve("notes\033[2J.mp4"), "These are not the frames you are looking for.");
    Path cut =
        Files.write(
            folder.resolve("cut.mp4"), Arrays.copyOf(Files.readAllBytes(Product.SAMPLE), 3000));
    Path misnamed = Files.copy(Product.SAMPLE, folder.resolve("-100% a:b.txt"));

    Run run =
        Run.cordon(
            "decode",
            "--json",
            "--md5",
            empty,
            text,
            cut,
            folder,
            folder.resolve("absent"),
            misnamed);

    assertThat(run.status()).isEqualTo(1);
    assertThat(json(run))
        .extracting(line -> line.at("/error/kind").asText())
        .containsExactly("malformed", "unsupported", "malformed", "io", "io", "");
    assertThat(json(run).getLast().get("frames").asInt()).isEqualTo(90);
    assertThat(run.err().lines())
        .hasSize(5)
        .allMatch(
            line ->
                line.startsWith("cordon: " + folder)
                    && line.contains("; ")
                    && !line.contains("\033"));
  }

  @Slow
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "transcode a.mp4",
        "transcode a.mp4 b.webm --size big",
        "transcode a.mp4 -",
        "decode a --format mauve",
        "decode a --set loud=1",
        "decode a --track audio --format rgb",
        "dekode"
      })
  void wrongUsageExitsWithTwo(String arguments) {
    Run run =
        Run.cordon(Stream.of(arguments.split(" ", -1)).filter(word -> !word.isEmpty()).toArray());
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("cordon: ").doesNotContain("Exception");
  }

  @Test
  void decodeWritesWhatItHashes() throws IOException {
    JsonNode result =
        json(Run.of(
                Run.cordonCommand(
                        "decode",
                        "-",
                        "--json",
                        "--md5",
                        "--format",
                        "s24",
                        "--output",
                        folder.resolve("raw"))
                    .redirectInput(Product.clip("vorbis.ogg").toFile())))
            .getFirst();
    byte[] raw = Files.readAllBytes(folder.resolve("raw"));
    assertThat(raw).hasSize(44_100 * 2 * 3);
    assertThat(result.get("md5").asText()).isEqualTo(Media.md5(raw));
    assertThat(result.get("samples").asInt()).isEqualTo(44_100);
  }

  @Slow
  @Test
  void tagsStayText() throws IOException {
    String title = "\033]0;owned\007<b>\"x\"\ntrack 9: forged";
    Path tagged = folder.resolve("tagged.mka");
    try (Cordon cordon = Cordon.start();
        Sandbox sandbox = cordon.openSandbox()) {
      MediaMuxer muxer =
          sandbox.createMuxer(
              Contents.of(
                  "matroska",
                  List.of(MediaFormat.rawAudio(PcmEncoding.S16, 8000, 1)),
                  Map.of("title", title)),
              Destination.of(tagged));
      muxer.write(Packet.of(Bytes.copyOf(new byte[800]), 0, Packet.KEY_FRAME));
      muxer.finish();
    }
    assertThat(Run.cordon("probe", tagged).out())
        .contains("title: \\u001b]0;owned\\u0007<b>\"x\"\\ntrack 9")
        .contains("c2.cordon.pcm.decoder");
    assertThat(json(Run.cordon("probe", "--json", tagged)).getFirst().at("/tags/title").asText())
        .isEqualTo(title);
  }

  @Test
  void codecsListsEachWithItsCharacterization() throws IOException {
    JsonNode avc =
        json(Run.cordon("codecs", "--json")).stream()
            .filter(codec -> codec.get("name").asText().equals("c2.cordon.avc.decoder"))
            .findFirst()
            .orElseThrow();
    assertThat(avc.toString())
        .contains(
            "\"types\":[\"video/avc\"],\"encoder\":false,\"vendor\":true,\"softwareOnly\":true,\"hardwareAccelerated\":false,\"available\":true,\"bundle\":\"dev.cordon.avc\"");
  }

  @Slow
  @Test
  void terminalShowsABarWithSpeedAndTimeLeft() {
    Needs.program("script", "bsdutils");
    ProcessBuilder inTerminal =
        Run.command("script", "-qec", "\"$CORDON\" transcode \"$CLIP\" out.webm", "typescript")
            .directory(folder.toFile());
    inTerminal
        .environment()
        .putAll(
            Map.of(
                "TERM",
                "xterm",
                "CORDON",
                Product.DISTRIBUTION.resolve("bin/cordon").toString(),
                "CLIP",
                Product.SAMPLE.toString()));
    assertThat(Run.of(inTerminal).out())
        .containsPattern("\\[#+-*] +\\d+%  0:0\\d of 0:03  [\\d.]+x  \\d+:\\d\\d left");
  }
}
