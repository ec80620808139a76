package dev.cordon.internal.catalog.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.media.MediaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnpackerTest {
  private static final int MIB = 1 << 20;

  @TempDir Path folder;

  private Path jarOf(byte[] content) throws IOException {
    Path jar = folder.resolve("bundle.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry("libcodec.so"));
      zip.write(content);
    }
    return jar;
  }

  private static byte[] noise(int sizeBytes) {
    byte[] bytes = new byte[sizeBytes];
    new Random(1).nextBytes(bytes);
    return bytes;
  }

  @Test
  void fileOfTheLargestSizeArrivesWhole() throws IOException {
    Unpacker.unpack(jarOf(noise(MIB)), folder.resolve("out"), 1);

    assertThat(folder.resolve("out/libcodec.so")).hasBinaryContent(noise(MIB));
  }

  @Test
  void oneByteMoreIsRefused() throws IOException {
    Path jar = jarOf(noise(MIB + 1));

    assertThatThrownBy(() -> Unpacker.unpack(jar, folder.resolve("out"), 1))
        .isInstanceOf(MediaException.class)
        .hasMessageContaining("more than 1 MiB");
  }

  @Test
  void failureInTheMiddleOfAFileIsNotTakenForItsEnd() throws IOException {
    Path jar = jarOf(noise(MIB));
    byte[] damaged = Files.readAllBytes(jar);
    // Longer than a block of deflate, so that it hits a block's header.
    Arrays.fill(damaged, MIB / 2, MIB / 2 + (128 << 10), (byte) 0xFF);
    Files.write(jar, damaged);

    assertThatThrownBy(() -> Unpacker.unpack(jar, folder.resolve("out"), 2))
        .isInstanceOf(MediaException.class)
        .hasMessageContaining("no sound jar");
  }
}
