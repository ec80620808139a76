package dev.cordon.itests.images;

import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.itests.support.Media;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.VideoFrame;
import java.util.List;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A platform for one test class, which reads images from their bytes. */
final class Uploads implements AfterAllCallback {
  final Cordon cordon = Cordon.start();

  /** All that a reader gave. */
  record Read(MediaFormat track, List<Shown> frames, List<String> warnings) {
    Shown first() {
      return frames.getFirst();
    }
  }

  static byte[] fixture(String name) {
    return Media.read(Shown.FIXTURES.resolve(name));
  }

  Read read(byte[] file) {
    return read(file, ReadOptions.DEFAULT);
  }

  Read read(byte[] file, MediaFormat settings) {
    return read(file, ReadOptions.DEFAULT.withDecoderSettings(settings));
  }

  Read read(byte[] file, ReadOptions options) {
    FrameReader<VideoFrame> reader = cordon.readImages(Source.of("upload", file), options);
    return new Read(reader.track().format(), Shown.all(reader), reader.warnings());
  }

  @Override
  public void afterAll(ExtensionContext context) {
    cordon.close();
  }
}
