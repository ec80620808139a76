package dev.cordon.itests.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Cordon;
import dev.cordon.MediaCodecInfo;
import dev.cordon.Settings;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Needs;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which library runs a codec, and what is said of that. */
class EngineChoiceTest {
  private static final Settings SETTINGS = Settings.fromEnvironment().withAutoPrepare(false);

  @TempDir private Path folder;

  @Test
  void everyBuiltInCodecNamesItsEngine() {
    try (Cordon cordon = Cordon.start(SETTINGS.withSystemEngines(false))) {
      assertThat(cordon.codecs().all())
          .filteredOn(MediaCodecInfo::isAvailable)
          .allSatisfy(
              codec -> assertThat(cordon.engineOf(codec.name())).as(codec.name()).isPresent());
      for (String codec :
          List.of("avc.encoder", "av1.decoder", "mp3.encoder", "opus.encoder", "png.encoder")) {
        assertThat(cordon.engineOf("c2.cordon." + codec).orElseThrow()).endsWith("(bundled)");
      }
      assertThat(cordon.engineOf("c2.nobody.avc.decoder")).isEmpty();
    }
  }

  @Test
  void commandLineShowsTheEngine() {
    assertThat(Run.cordon("codecs", "c2.cordon.hevc.decoder").out())
        .containsPattern("engine +FFmpeg \\d[\\d.]+ \\(bundled\\)");
  }

  @Test
  void libraryThatDoesNotLoadIsPassedOver() throws IOException {
    Files.writeString(folder.resolve("libmp3lame.so.0"), "This is no library.".repeat(100));
    try (Cordon cordon = Cordon.start(SETTINGS.withLibraryPath(List.of(folder)))) {
      Path output = folder.resolve("sound.mp3");
      cordon.transcode(Product.SAMPLE, output).run();

      assertThat(cordon.engineOf("c2.cordon.mp3.encoder").orElseThrow()).endsWith("(bundled)");
      assertThat(Media.samples(cordon, output))
          .hasSameSizeAs(Media.samples(cordon, Product.SAMPLE));
      assertThat(cordon.diagnose())
          .filteredOn(check -> check.name().equals("speed"))
          .singleElement()
          .matches(check -> check.passed() && check.detail().matches(".*install .*LAME.*"));
    }
  }

  /** A version whose structs are unknown, and a stub that makes no encoder. */
  @ParameterizedTest
  @CsvSource({"3,0,0", "2,7,0", "2,0,0", "2,6,3"})
  void openH264ThatCannotBeTrustedIsPassedOver(int major, int minor, int status)
      throws IOException {
    Needs.program("cc", "gcc");
    Path source =
        Files.writeString(
            folder.resolve("stub.c"),
            """
            void WelsGetCodecVersionEx(int *version) { version[0] = %d; version[1] = %d; }
            int WelsCreateSVCEncoder(void **encoder) { *encoder = (void *) 8; return %d; }
            void WelsDestroySVCEncoder(void *encoder) {}
            """
                .formatted(major, minor, status));
    for (String name : List.of("libopenh264.so.8", "libopenh264.so.7", "libopenh264.so.6")) {
      assertThat(Run.of("cc", "-shared", "-fPIC", "-o", folder.resolve(name), source).status())
          .isZero();
    }
    try (Cordon cordon = Cordon.start(SETTINGS.withLibraryPath(List.of(folder)))) {
      assertThat(cordon.engineOf("c2.cordon.avc.encoder").orElseThrow()).endsWith("(bundled)");
    }
  }
}
