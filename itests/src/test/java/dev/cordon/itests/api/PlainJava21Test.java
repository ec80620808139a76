package dev.cordon.itests.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Users compile for Java 21 with neither a preview flag nor this build's patch. */
class PlainJava21Test {
  @Test
  void examplesAndEveryAccessorCompileWithoutAWarning(@TempDir Path folder) throws IOException {
    Path calls =
        Files.writeString(
            folder.resolve("Calls.java"),
            """
            import dev.cordon.media.*;
            import dev.cordon.spi.*;
            import java.nio.ByteBuffer;

            class Calls {
              void all(VideoFrame picture, AudioFrame sound, ByteSource source, ByteSink sink) {
                ByteBuffer buffer = picture.plane(0).asBuffer().put(picture.plane(1).rowBuffer(0));
                picture.copyFromArray(picture.plane(0).toByteArray());
                picture.copyFromBuffer(sound.asBuffer());
                picture.copyToArray(sound.toByteArray());
                sound.copyToBuffer(buffer);
                buffer.putShort(sound.toShortArray()[0]).putFloat(sound.toFloatArray()[0]);
                source.readInto(sink.readBackInto(0, buffer), buffer);
                sink.writeFrom(0, Bytes.copyOfBuffer(buffer).asBuffer());
                Bytes.copyOf(new byte[1]);
              }
            }
            """);
    Path examples = Product.ROOT.resolve("distribution/examples");

    Run javac =
        Run.of(
            Run.words(
                "{} --release 21 -Xlint:all,-classfile -proc:none -cp {} -d {} {} {} {} {}",
                Path.of(System.getProperty("java.home"), "bin/javac"),
                Product.DISTRIBUTION.resolve("lib/*"),
                folder,
                calls,
                examples.resolve("pcm-bundle/AcmePcm.java"),
                examples.resolve("embedded/src/main/java/Convert.java"),
                examples.resolve("applications/src/main/java/com/example/frames/Brightness.java")));

    assertThat(javac).isEqualTo(new Run(0, "", ""));
  }
}
