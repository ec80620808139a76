package dev.cordon.internal.admission.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Finding;
import dev.cordon.Settings;
import dev.cordon.internal.catalog.descriptor.Descriptor;
import dev.cordon.internal.catalog.descriptor.DescriptorLimits;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeaturesCanBeOfferedTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "true|c2.acme.one|<Feature name='secure-playback' required='true'/>",
        "true|c2.acme.one|<Feature name='tunneled-playback'/>",
        "true|c2.acme.one|<Feature name='Tunneled-Playback' value='1'/>",
        "true|c2.acme.one.secure|<Feature name='adaptive-playback'/>",
        "true|c2.acme.one|<Alias name='OMX.acme.one.secure'/>",
        "false|c2.acme.one|<Feature name='secure-playback' value='0'/>",
        "false|c2.acme.secure.one|<Feature name='adaptive-playback'/>"
      })
  void bundleIsRefusedAndADeviceIsNot(
      boolean refused, String name, String element, @TempDir Path folder) throws Exception {
    List<Path> files =
        List.of(
            Files.writeString(
                folder.resolve("media_codecs.xml"),
                "<MediaCodecs><Decoders><MediaCodec type='audio/raw' name='"
                    + name
                    + "'><Attribute name='vendor'/>"
                    + element
                    + "</MediaCodec></Decoders></MediaCodecs>"));
    DescriptorLimits limits = DescriptorLimits.of(Settings.DEFAULT);
    Findings findings = new Findings();

    Rules.check(
        Descriptor.read(files, Path::toString, limits),
        new RuleContext(false, false, false, false, false),
        findings);

    assertThat(findings.toList().stream().map(Finding::rule).toList())
        .isEqualTo(refused ? List.of("cordon/feature") : List.of());
    assertThat(findings.hasError()).isEqualTo(refused);
    assertThat(Rules.lint(files, limits).findings()).isEmpty();
  }
}
