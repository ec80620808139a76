package dev.cordon.internal.catalog.bundle;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.Settings;
import dev.cordon.internal.catalog.descriptor.Descriptor;
import dev.cordon.internal.catalog.descriptor.DescriptorLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CodecBundleTest {
  @Test
  void missingManifestIsReportedBeforeABrokenDescriptor(@TempDir Path folder) throws IOException {
    Path descriptor = folder.resolve(Descriptor.ENTRY);
    Files.createDirectories(descriptor.getParent());
    Files.writeString(descriptor, "<broken");

    assertThatThrownBy(
            () -> CodecBundle.read("digest", folder, false, DescriptorLimits.of(Settings.DEFAULT)))
        .hasMessageContaining("it has no manifest");
  }
}
