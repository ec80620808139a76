package dev.cordon.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Homes;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Help and listings fit 80 columns, and lose nothing on the way. */
class TerminalWidthTest {
  private static final Pattern SUBCOMMAND = Pattern.compile("(?m)^  ([a-z]+) ");

  @TempDir Path folder;

  private static String fitting(Run run) {
    assertThat(run.out().lines()).as(run.err()).isNotEmpty().allMatch(line -> line.length() <= 80);
    return run.out().replaceAll("\\s+", " ");
  }

  @Slow
  @Test
  void everyCommandsHelpFitsWithItsExamplesWhole() {
    List<String> seen = new ArrayList<>();
    for (Queue<String> commands = new ArrayDeque<>(List.of("")); !commands.isEmpty(); ) {
      String command = commands.remove();
      Run help = Run.cordon(Run.words(command + "--help"));
      fitting(help);
      String[] parts = help.out().split("(?m)^Examples:\n", -1);
      // What is left of an example that was broken starts at the margin.
      assertThat(parts[1].lines()).as(command).allMatch(line -> line.startsWith("  "));
      SUBCOMMAND
          .matcher(parts[0].replaceFirst("(?s).*?(\nCommands:|$)", ""))
          .results()
          .forEach(match -> commands.add(command + match.group(1) + " "));
      seen.add(command.strip());
    }
    assertThat(seen).contains("transcode", "bundle sign", "repo search");
  }

  @Test
  void codecsFit() {
    assertThat(fitting(Run.cordon("codecs")))
        .contains("c2.cordon.avc.decoder vendor software video/avc", "image/x-samsung-srw");
  }

  @Slow
  @ParameterizedTest
  @CsvSource({
    "codecs c2.cordon.avc.decoder,high-444 6.2",
    "doctor,it can't write a file",
    "bundle list,dev.cordon.avc",
    "extras list,'Encodes H.264 with x264, and HEVC with x265'",
    "conformance --list,Every audio encoder takes 16-bit PCM in the machine's byte order",
    "conformance --section 5.1.1/C-1-1,pass"
  })
  void listingFits(String line, String phrase) {
    assertThat(fitting(Run.cordon(Run.words(line)))).contains(phrase);
  }

  @Slow
  @Test
  void publishersAndFindingsFit() throws IOException {
    ProcessBuilder list = Run.cordonCommand("trust", "list");
    list.environment()
        .put("CORDON_HOME", Homes.trustingAcme(folder).home().orElseThrow().toString());
    assertThat(fitting(Run.of(list))).containsPattern("[0-9a-fA-F]{64} \\(expires ");

    Path descriptor =
        Files.writeString(
            folder.resolve("media_codecs.xml"),
            "<MediaCodecs><Decoders><MediaCodec name='c2.android.avc.encoder.with.a.long.name'"
                + " type='video/avc'/></Decoders></MediaCodecs>");
    assertThat(fitting(Run.cordon("lint", descriptor))).contains("with.a.long.name");
  }

  @Slow
  @Test
  void longTagsAreBrokenAndStayIndented() {
    Path tagged = folder.resolve("tagged.mka");
    Ffmpeg.run(
        "-i {} -vn -c copy -metadata title=" + "x".repeat(190) + " {}", Product.SAMPLE, tagged);
    Run run = Run.cordon("probe", tagged);

    assertThat(fitting(run).replace(" ", "")).contains("title:" + "x".repeat(190));
    assertThat(run.out().lines().filter(line -> line.contains("xxx")))
        .allMatch(line -> line.startsWith("      "));
  }

  @Slow
  @ParameterizedTest
  @CsvSource({
    "--type h264 --encoders,c2.cordon.avc.encoder,'decoder|vp9'",
    "--type vp9,c2.cordon.vp9.decoder,vp8",
    "--type audio --decoders,c2.cordon.opus.decoder,'\\.encoder|\"video/|\"image/'"
  })
  void codecsAreFiltered(String filters, String kept, String dropped) {
    assertThat(Run.cordon(Run.words("codecs --json " + filters)).out())
        .contains(kept)
        .doesNotContainPattern(dropped);
  }
}
