package dev.cordon.itests.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.CodecCapabilities;
import dev.cordon.CodecChoice;
import dev.cordon.Cordon;
import dev.cordon.Sandbox;
import dev.cordon.Settings;
import dev.cordon.itests.support.Needs;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.sandbox.os.OperatingSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stripped library here is a stand-in: the full one, behind a shim that denies having SBR. */
class StrippedFdkTest {
  private static final String DECODER = "c2.cordon.aac-fdk.decoder";
  private static final String ELD_AT_16_KHZ = "11111 000111 1000 0001 0 000 0 0000 00";
  private static final String HE_AAC = "00101 0110 0001 0011 00010 0 0 0";
  private static final String XHE_AAC = "11111 001010 0011 0001 0 0011 001 00001 0000 00 0 0 0 0";

  private static final String SHIM =
      """
      #include <dlfcn.h>
      static long call(const char *name, long a, long b, long c, long d) {
        long (*function)(long, long, long, long) = dlsym(dlopen(FULL, RTLD_NOW), name);
        return function(a, b, c, d);
      }
      #define PASS(name) long aacDecoder_##name(long a, long b, long c, long d) { \\
        return call("aacDecoder_" #name, a, b, c, d); }
      PASS(Open) PASS(SetParam) PASS(ConfigRaw) PASS(Fill) PASS(DecodeFrame) PASS(GetStreamInfo)
      PASS(Close)
      struct info { char *texts[3]; int module, version; unsigned flags; char number[32]; };
      int aacDecoder_GetLibInfo(struct info *info) {
        /* The AAC decoder alone, with LC, LD and ELD. */
        *info = (struct info) {.module = 3, .flags = 0x8003};
        return 0;
      }
      """;

  @TempDir Path folder;

  private static MediaFormat format(String config) {
    return MediaFormat.audio(MediaTypes.AUDIO_AAC, 48_000, 1)
        .with(Keys.CSD_0, new Bits().put(config).toBytes());
  }

  private static List<Integer> profiles(Cordon cordon) {
    return cordon
        .codecs()
        .named(DECODER)
        .orElseThrow()
        .capabilities(MediaTypes.AUDIO_AAC)
        .profileLevels()
        .stream()
        .map(CodecCapabilities.ProfileLevel::profile)
        .toList();
  }

  @Test
  @Slow
  void strippedLibraryClaimsAndTakesOnlyWhatItHas() throws IOException {
    Needs.program("cc", "gcc");
    Optional<Path> full =
        OperatingSystem.current().libraryFolders().stream()
            .map(system -> system.resolve("libfdk-aac.so.2"))
            .filter(Files::exists)
            .findFirst();
    Needs.installed(full.isPresent(), "libfdk-aac", "libfdk-aac2 (non-free)");
    Run compiler =
        Run.of(
            "cc",
            "-shared",
            "-fPIC",
            "-DFULL=\"" + full.orElseThrow().toRealPath() + "\"",
            "-o",
            folder.resolve("libfdk-aac.so.2"),
            Files.writeString(folder.resolve("shim.c"), SHIM));
    assertThat(compiler.status()).as(compiler.err()).isZero();
    CodecChoice fdk = CodecChoice.named(DECODER);

    try (Cordon cordon = Cordon.start();
        Sandbox sandbox = cordon.openSandbox()) {
      assertThat(cordon.engineOf(DECODER)).contains("libfdk-aac (system)");
      assertThat(profiles(cordon)).containsExactlyInAnyOrder(23, 39, 42);
      for (String config : List.of(ELD_AT_16_KHZ, HE_AAC, XHE_AAC)) {
        sandbox.createDecoder(format(config), fdk).close();
      }
    }
    try (Cordon cordon = Cordon.start(Settings.fromEnvironment().withLibraryPath(List.of(folder)));
        Sandbox sandbox = cordon.openSandbox()) {
      assertThat(profiles(cordon)).containsExactlyInAnyOrder(23, 39);
      sandbox.createDecoder(format(ELD_AT_16_KHZ), fdk).close();
      assertThatThrownBy(() -> sandbox.createDecoder(format(HE_AAC), fdk))
          .hasMessageContaining("it uses SBR, and the system has a stripped libfdk-aac");
      assertThatThrownBy(() -> sandbox.createDecoder(format(XHE_AAC), fdk))
          .hasMessageContaining("it uses xHE-AAC");
      assertThat(cordon.diagnose())
          .anyMatch(check -> check.detail().contains("in place of a stripped libfdk-aac"));
    }
  }
}
