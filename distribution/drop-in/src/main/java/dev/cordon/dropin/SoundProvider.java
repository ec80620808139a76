package dev.cordon.dropin;

import dev.cordon.Source;
import dev.cordon.jdk.wire.SoundHeader;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Optional;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.UnsupportedAudioFileException;
import javax.sound.sampled.spi.AudioFileReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads what Java Sound can read as it does, and decodes any other file's first audio track to PCM.
 * Java Sound asks this before its own readers, and asks those after an {@link
 * UnsupportedAudioFileException}. So that is thrown only for a file that has none of their
 * signatures, or that they have already refused in a worker.
 */
public final class SoundProvider extends AudioFileReader {
  private static final String NAME = "the sound";
  private static final int MAX_WHOLE_BYTES = 32 << 20;

  public SoundProvider() {}

  @Override
  public AudioFileFormat getAudioFileFormat(File file)
      throws UnsupportedAudioFileException, IOException {
    try (InputStream stream = new BufferedInputStream(new FileInputStream(file))) {
      return describe(stream, file);
    }
  }

  @Override
  public AudioFileFormat getAudioFileFormat(URL url)
      throws UnsupportedAudioFileException, IOException {
    try (InputStream stream = new BufferedInputStream(url.openStream())) {
      return describe(stream, null);
    }
  }

  @Override
  public AudioFileFormat getAudioFileFormat(InputStream stream)
      throws UnsupportedAudioFileException, IOException {
    stream.mark(Integer.MAX_VALUE);
    // This throws if the stream can't go back, as the JDK does.
    stream.reset();
    return describe(stream, null);
  }

  @Override
  public AudioInputStream getAudioInputStream(File file)
      throws UnsupportedAudioFileException, IOException {
    return openOrClose(new FileInputStream(file), file);
  }

  @Override
  public AudioInputStream getAudioInputStream(URL url)
      throws UnsupportedAudioFileException, IOException {
    return openOrClose(url.openStream(), null);
  }

  @Override
  public AudioInputStream getAudioInputStream(InputStream stream)
      throws UnsupportedAudioFileException, IOException {
    if (stream.markSupported()) {
      return open(stream, null);
    }
    try {
      return open(new BufferedInputStream(stream), null);
    } catch (UnsupportedAudioFileException e) {
      // The next reader would start in the middle of the file.
      throw new IOException(e.getMessage(), e);
    }
  }

  private static AudioFileFormat describe(InputStream stream, @Nullable File file)
      throws UnsupportedAudioFileException, IOException {
    Optional<SoundHeader> header = headerOf(stream, file);
    if (header.isPresent()) {
      return header.get().fileFormat();
    }
    AudioFileFormat format;
    try (SoundStream sound = decode(stream, file, false)) {
      format = sound.fileFormat();
    }
    stream.reset();
    return format;
  }

  private static AudioInputStream openOrClose(InputStream stream, @Nullable File file)
      throws UnsupportedAudioFileException, IOException {
    try {
      return open(new BufferedInputStream(stream), file);
    } catch (UnsupportedAudioFileException | IOException | RuntimeException e) {
      stream.close();
      throw e;
    }
  }

  private static AudioInputStream open(InputStream stream, @Nullable File file)
      throws UnsupportedAudioFileException, IOException {
    Optional<SoundHeader> header = headerOf(stream, file);
    if (header.isPresent()) {
      return JdkSound.samples(header.get(), stream);
    }
    SoundStream sound = decode(stream, file, true);
    // So that the stream need not keep all that follows.
    stream.mark(0);
    return sound.toAudio();
  }

  private static Optional<SoundHeader> headerOf(InputStream stream, @Nullable File file)
      throws IOException {
    stream.mark(Integer.MAX_VALUE);
    return JdkSound.header(file == null ? NAME : file.getPath(), stream);
  }

  /** After a refusal, the stream is back at its mark, for the next provider. */
  private static SoundStream decode(InputStream stream, @Nullable File file, boolean closesStream)
      throws UnsupportedAudioFileException, IOException {
    boolean isMidi = JdkSound.head(stream).startsWith("MThd");
    try {
      return SoundStream.open(
          file != null && file.isFile() ? Source.of(file.toPath()) : sourceOf(stream),
          closesStream ? stream : () -> {});
    } catch (UnsupportedAudioFileException e) {
      if (isMidi) {
        // The JDK would parse it in this process.
        throw new IOException(e.getMessage(), e);
      }
      stream.reset();
      throw e;
    }
  }

  /**
   * A sound's length is known only from a whole file, so a stream that is all there already is
   * taken as one.
   */
  private static Source sourceOf(InputStream stream) throws IOException {
    int readyBytes = stream.available();
    if (readyBytes > 0 && readyBytes <= MAX_WHOLE_BYTES) {
      byte[] ready = stream.readNBytes(readyBytes);
      if (stream.read() < 0) {
        return Source.of(NAME, ready);
      }
      stream.reset();
    }
    return Source.of(NAME, new BorrowedStream(stream::read));
  }
}
