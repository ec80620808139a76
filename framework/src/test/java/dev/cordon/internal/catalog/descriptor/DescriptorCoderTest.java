package dev.cordon.internal.catalog.descriptor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DescriptorCoderTest {
  @TempDir Path folder;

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
    assertThat(DescriptorCoder.read(stored(DescriptorCoder.encode(parsed)), parsed.size()))
        .contains(parsed);
  }

  @Test
  void warningsComeBackAndADamagedFileGivesNothing() throws IOException {
    List<Descriptor> parsed = List.of(new Descriptor(List.of(), List.of("unknown élément")));
    byte[] bytes = DescriptorCoder.encode(parsed);

    assertThat(DescriptorCoder.read(stored(bytes), 1)).contains(parsed);
    for (int length = 0; length < bytes.length; length++) {
      assertThat(DescriptorCoder.read(stored(Arrays.copyOf(bytes, length)), 1)).isEmpty();
    }
    assertThat(DescriptorCoder.read(stored(new byte[bytes.length]), 1)).isEmpty();
    assertThat(DescriptorCoder.read(folder.resolve("missing"), 1)).isEmpty();
  }

  private Path stored(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("descriptors"), bytes);
  }
}
