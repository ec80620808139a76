package dev.cordon.internal.catalog.descriptor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DescriptorCoderTest {
  @Test
  void everyBuiltInDescriptorComesBackWhole() throws IOException, DescriptorException {
    List<Descriptor> parsed = new ArrayList<>();
    try (Stream<Path> bundles = Files.list(Path.of("../bundles"))) {
      for (Path bundle : bundles.toList()) {
        Path file = bundle.resolve("src/main/resources").resolve(Descriptor.ENTRY);
        if (Files.exists(file)) {
          parsed.add(
              Descriptor.read(
                  List.of(file), Path::toString, DescriptorLimits.of(Settings.DEFAULT)));
        }
      }
    }

    assertThat(parsed).hasSizeGreaterThan(30);
    assertThat(DescriptorCoder.decode(DescriptorCoder.encode(parsed))).isEqualTo(parsed);
  }
}
