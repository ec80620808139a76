package dev.cordon.internal.admission.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Finding;
import dev.cordon.Settings;
import dev.cordon.internal.catalog.descriptor.DescriptorLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NameTellsTheTruthTest {
  private static List<Finding> check(String name, boolean encoder, String type, Path folder)
      throws IOException {
    String section = encoder ? "Encoders" : "Decoders";
    Path file =
        Files.writeString(
            folder.resolve("media_codecs.xml"),
            "<MediaCodecs><%s><MediaCodec name='c2.acme.%s' type='%s'/></%s></MediaCodecs>"
                .formatted(section, name, type, section));
    return Rules.lint(List.of(file), DescriptorLimits.of(Settings.DEFAULT)).findings().stream()
        .filter(finding -> finding.rule().equals("5.1.10/C-1-8"))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "h264enc",
        "AvcEncoder",
        "x264.encode",
        "avcenc",
        "H264ENC",
        "nvenc",
        "venc",
        "encavc",
        "turboEncTwo",
        "hwencoder2",
        "avc_encoding",
        "EnCoDeR",
        "enc2",
        "libx264enc"
      })
  void decoderCannotPassAsAnEncoder(String name, @TempDir Path folder) throws IOException {
    assertThat(check(name, false, "video/avc", folder))
        .singleElement()
        .asString()
        .contains("direction");
    assertThat(check(name, true, "video/avc", folder)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "aacdecoder,audio/mp4a-latm",
    "HeAacV2,audio/mp4a-latm",
    "fdkaac,audio/mp4a-latm",
    "h.264,video/avc",
    "H_264Dec,video/avc",
    "openh264,video/avc",
    "mpeg4.avc,video/avc",
    "avcdec,video/avc",
    "libx265,video/hevc",
    "vp-9,video/x-vnd.on2.vp9",
    "dav1d,video/av01",
    "av1dec,video/av01",
    "MPEG-4,video/mp4v-es",
    "ac3,audio/ac3",
    "AC-3,audio/ac3",
    "ac3,audio/eac3",
    "eAC3,audio/eac3",
    "mp3dec,audio/mpeg",
    "libopus,audio/opus",
    "flac24,audio/flac",
    "amr.wb,audio/amr-wb",
    "AmrNbDecoder,audio/3gpp",
    "mu-law,audio/g711-mlaw",
    "g711a,audio/g711-alaw",
    "mjpg,video/mjpg",
    "JpegTurbo,image/jpeg",
    "vc1,video/x-ms-wmv",
    "heic,image/vnd.android.heic",
    "theora,video/x-theora"
  })
  void formatIsReadHoweverItIsWritten(String name, String type, @TempDir Path folder)
      throws IOException {
    assertThat(check(name, false, type, folder)).isEmpty();
    assertThat(check(name, false, "audio/raw", folder)).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "reference",
        "Reference",
        "low_latency",
        "codec",
        "CoDec",
        "videocodec",
        "opencodec",
        "opencoder",
        "opencore",
        "libavcodec",
        "decimate",
        "decent",
        "decade",
        "encore",
        "silence",
        "sequence",
        "enclave",
        "frequency",
        "transcoder",
        "octopus",
        "isaac",
        "gift",
        "wav16",
        "mac3",
        "atrac3",
        "temp3",
        "outlaw",
        "palace",
        "depth.264",
        "stiff",
        "msmpeg4",
        "amrita",
        "efficiency",
        "codec2",
        "progressive"
      })
  void innocentWordClaimsNothing(String name, @TempDir Path folder) throws IOException {
    assertThat(check(name, false, "audio/raw", folder)).isEmpty();
    assertThat(check(name, true, "audio/raw", folder)).isEmpty();
  }
}
