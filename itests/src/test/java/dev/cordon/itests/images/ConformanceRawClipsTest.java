package dev.cordon.itests.images;

import dev.cordon.itests.support.ConformanceClips;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConformanceRawClipsTest {
  @ParameterizedTest
  @ValueSource(strings = {"arw", "cr2", "dng", "nef", "nrw", "orf", "pef", "raf", "rw2", "srw"})
  void shippedRawFileIsTheOneThatWeWrite(String extension) throws IOException {
    ConformanceClips.assertShipped("quarters." + extension, RawFiles.of(extension));
  }
}
