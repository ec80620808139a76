package dev.cordon.dropin;

import dev.cordon.Source;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.UnsupportedAudioFileException;
import javax.sound.sampled.spi.AudioFileReader;

/**
 * Decodes a file's first audio track to PCM in a worker. Java Sound asks it before the JDK's own
 * readers.
 */
public final class SoundProvider extends AudioFileReader {
  private static final String NAME = "the sound";
  private static final int MAX_WHOLE_BYTES = 32 << 20;

  public SoundProvider() {}

  @Override
  public AudioFileFormat getAudioFileFormat(File file)
      throws UnsupportedAudioFileException, IOException {
    try (SoundStream sound = SoundStream.open(Source.of(file.toPath()), () -> {})) {
      return sound.fileFormat();
    }
  }

  @Override
  public AudioFileFormat getAudioFileFormat(URL url)
      throws UnsupportedAudioFileException, IOException {
    try (SoundStream sound = open(url)) {
      return sound.fileFormat();
    }
  }

  @Override
  public AudioFileFormat getAudioFileFormat(InputStream stream)
      throws UnsupportedAudioFileException, IOException {
    AudioFileFormat format;
    try (SoundStream sound = open(stream, () -> {})) {
      format = sound.fileFormat();
    }
    stream.reset();
    return format;
  }

  @Override
  public AudioInputStream getAudioInputStream(File file)
      throws UnsupportedAudioFileException, IOException {
    return SoundStream.open(Source.of(file.toPath()), () -> {}).toAudio();
  }

  @Override
  public AudioInputStream getAudioInputStream(URL url)
      throws UnsupportedAudioFileException, IOException {
    return open(url).toAudio();
  }

  @Override
  public AudioInputStream getAudioInputStream(InputStream stream)
      throws UnsupportedAudioFileException, IOException {
    return openForGood(stream).toAudio();
  }

  private static SoundStream openForGood(InputStream stream)
      throws UnsupportedAudioFileException, IOException {
    SoundStream sound = open(stream, stream);
    // So that the stream need not keep all that follows.
    stream.mark(0);
    return sound;
  }

  /**
   * A sound's length is known only from a whole file, so a stream that is all there already is
   * taken as one.
   */
  private static Source sourceOf(InputStream stream) throws IOException {
    int readyBytes = stream.available();
    if (stream.markSupported() && readyBytes > 0 && readyBytes <= MAX_WHOLE_BYTES) {
      byte[] ready = stream.readNBytes(readyBytes);
      if (stream.read() < 0) {
        return Source.of(NAME, ready);
      }
      stream.reset();
    }
    return Source.of(NAME, new BorrowedStream(stream::read));
  }

  private static SoundStream open(URL url) throws UnsupportedAudioFileException, IOException {
    InputStream stream = new BufferedInputStream(url.openStream());
    try {
      return openForGood(stream);
    } catch (UnsupportedAudioFileException | IOException e) {
      stream.close();
      throw e;
    }
  }

  /** After a refusal, the stream is back where it was, for the next provider. */
  private static SoundStream open(InputStream stream, Closeable onClose)
      throws UnsupportedAudioFileException, IOException {
    stream.mark(Integer.MAX_VALUE);
    try {
      return SoundStream.open(sourceOf(stream), onClose);
    } catch (UnsupportedAudioFileException e) {
      stream.reset();
      throw e;
    }
  }
}
