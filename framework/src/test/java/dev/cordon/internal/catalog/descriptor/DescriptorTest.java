package dev.cordon.internal.catalog.descriptor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.cordon.CodecCapabilities;
import dev.cordon.Settings;
import dev.cordon.internal.catalog.registry.Capabilities;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DescriptorTest {
  private static final String SAMPLE =
      """
      <?xml version="1.0"?>
      <!DOCTYPE MediaCodecs [<!ELEMENT Include EMPTY>]>
      <MediaCodecs>
        <Settings><Domain name="tv" enabled="Yes"/></Settings>
        <Decoders>
          <MediaCodec name="c2.acme.avc.decoder" type="video/avc" rank="7" domain="tv">
            <Alias name="c2.acme.h264.decoder"/>
            <Attribute name="vendor"/>
            <Limit name="size" min="2x2" max="640x480"/>
            <Limit name="size" min="16x16" max="1920x1088"/>
            <Variant name="!slow-cpu"><Limit name="blocks-per-second" range="1-244800"/></Variant>
            <Profile name="high" level="4.1"/>
            <Quirk name="unknown"/>
          </MediaCodec>
          <MediaCodec name="c2.acme.phone.decoder" type="audio/gsm" domain="telephony"/>
        </Decoders>
      </MediaCodecs>
      """;

  @TempDir Path folder;

  private Descriptor read(byte[] bytes) throws IOException, DescriptorException {
    return Descriptor.read(
        List.of(Files.write(folder.resolve("media_codecs.xml"), bytes)),
        path -> path.getFileName().toString(),
        DescriptorLimits.of(Settings.DEFAULT));
  }

  private Descriptor read(String text) throws IOException, DescriptorException {
    return read(text.getBytes(UTF_8));
  }

  @Test
  void limitsDecideWhatIsSupported() throws Exception {
    List<CodecDescription> codecs = read(SAMPLE).codecs();
    assertThat(codecs)
        .extracting(CodecDescription::name, CodecDescription::aliases, CodecDescription::rank)
        .containsExactly(
            tuple("c2.acme.avc.decoder", List.of("c2.acme.h264.decoder"), OptionalInt.of(7)));

    CodecCapabilities can =
        new Capabilities("video/avc", false, codecs.getFirst().types().get("video/avc"));
    MediaFormat hd =
        MediaFormat.video("video/avc", 1920, 1080)
            .with(Keys.FRAME_RATE, 30.0)
            .with(Keys.PROFILE, 8)
            .with(Keys.LEVEL, 0x1000);
    assertThat(can.whyUnsupported(hd)).isEmpty();
    assertThat(can.whyUnsupported(hd.with(Keys.FRAME_RATE, 31.0)))
        .hasValueSatisfying(why -> assertThat(why).contains("up to 30 frames"));
    assertThat(can.whyUnsupported(hd.with(Keys.WIDTH, 1922)))
        .hasValueSatisfying(why -> assertThat(why).contains("16x16 to 1920x1088"));
    assertThat(can.whyUnsupported(hd.with(Keys.LEVEL, 0x2000)))
        .contains("it lacks the profile high at level 4.2");
  }

  @Test
  void readsTheSameHoweverItWasSaved() throws Exception {
    Descriptor plain = read(SAMPLE);
    assertThat(read("\uFEFF" + SAMPLE)).isEqualTo(plain);
    assertThat(read(SAMPLE.replace("\n", "\r\n"))).isEqualTo(plain);
    assertThat(read(SAMPLE.getBytes(UTF_16))).isEqualTo(plain);
    // Notepad keeps the declaration as it is, whatever it saves in.
    assertThat(
            read(
                ("\uFEFF" + SAMPLE.replace("\"1.0\"", "\"1.0\" encoding=\"utf-8\""))
                    .getBytes(StandardCharsets.UTF_16LE)))
        .isEqualTo(plain);
    assertThat(
            read(SAMPLE.replace("<Settings>", "<!-- caf\u00E9 --><Settings>").getBytes(ISO_8859_1)))
        .isEqualTo(plain);
    assertThat(read("\n " + SAMPLE)).isEqualTo(plain);
  }

  @Test
  void includedFileUpdatesACodecAndWhatIsMissingIsAWarning() throws Exception {
    Files.writeString(
        folder.resolve("media_codecs_more.xml"),
        "<Included><MediaCodec name='c2.acme.avc.decoder' rank='9' update='true'/><MediaCodec"
            + " name='c2.absent' update='true'/></Included>");
    Descriptor descriptor =
        read(
            SAMPLE.replace(
                "</Decoders>",
                "<Include href='media_codecs_more.xml'/><Include"
                    + " href='media_codecs_absent.xml'/></Decoders>"));
    assertThat(descriptor.codecs().getFirst().rank()).hasValue(9);
    assertThat(descriptor.warnings())
        .containsExactly(
            "media_codecs.xml:16: media_codecs_absent.xml is included, but is not there",
            "media_codecs_more.xml:1: c2.absent is updated, but was never declared");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          </Decoders>  | </Decoder>                  | media_codecs.xml:16: it is not well-formed
          640x480      | wide                        | media_codecs.xml:9: '2x2-wide' is no value
          "high"       | "tall"                      | media_codecs.xml:12: video/avc has no profile
          <Decoders>   | <Include href="../x.xml"/><Decoders> | media_codecs.xml:5: '../x.xml' can't be included
          """)
  void brokenOneIsRefusedWithItsLine(String sound, String broken, String message) {
    assertThatThrownBy(() -> read(SAMPLE.replace(sound, broken)))
        .isInstanceOf(DescriptorException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void externalEntityIsNeverRead() throws Exception {
    Path outside =
        Files.writeString(folder.resolve("outside"), "<MediaCodec name='c2.leaked' type='a/b'/>");
    assertThat(
            read("<!DOCTYPE MediaCodecs [<!ENTITY x SYSTEM '"
                    + outside.toUri()
                    + "'>]><MediaCodecs><Decoders>&x;</Decoders></MediaCodecs>")
                .codecs())
        .isEmpty();
  }
}
