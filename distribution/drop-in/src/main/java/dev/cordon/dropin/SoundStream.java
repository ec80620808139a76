package dev.cordon.dropin;

import dev.cordon.FrameReader;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/**
 * A track's sound as bytes of 16-bit PCM. Its worker is given back at its end, when it is closed,
 * or when it is forgotten.
 */
final class SoundStream extends InputStream {
  private static final Cleaner CLEANER = Cleaner.create();

  /**
   * The containers whose header counts the samples. Others only estimate, and a wrong length would
   * cut the sound.
   */
  private static final Set<String> COUNTED = Set.of("wav", "wave64", "aiff", "flac");

  private static final Set<String> LOSSLESS =
      Set.of(
          MediaTypes.AUDIO_RAW,
          MediaTypes.AUDIO_FLAC,
          MediaTypes.AUDIO_G711_ALAW,
          MediaTypes.AUDIO_G711_MLAW);

  private final FrameReader<AudioFrame> reader;
  private final Closeable input;
  private final Cleaner.Cleanable job;
  private final AudioFormat format;
  private ByteBuffer pending = ByteBuffer.allocate(0);
  private boolean ended;

  private SoundStream(FrameReader<AudioFrame> reader, Closeable input) {
    this.reader = reader;
    this.input = input;
    // Only a decoded frame tells the rate and the channels for sure.
    MediaFormat sound = fill().orElse(reader.track().format());
    this.format =
        new AudioFormat(
            sound.require(Keys.SAMPLE_RATE),
            Short.SIZE,
            sound.require(Keys.CHANNEL_COUNT),
            true,
            false);
    this.job = CLEANER.register(this, reader::close);
  }

  /** Opens a source. Closing the result closes {@code input} too. */
  static SoundStream open(Source source, Closeable input)
      throws UnsupportedAudioFileException, IOException {
    try {
      FrameReader<AudioFrame> reader =
          SharedCordon.get()
              .readAudio(
                  source,
                  ReadOptions.DEFAULT.withDecoderSettings(
                      MediaFormat.EMPTY.with(Keys.FIXED_OUTPUT_FORMAT, 1)));
      try {
        return new SoundStream(reader, input);
      } catch (RuntimeException | Error e) {
        reader.close();
        throw e;
      }
    } catch (MediaException e) {
      // Java Sound would pass the file on to its other readers, and lose the reason.
      boolean forbidden = e.getMessage().contains("accepted-formats");
      if ((e.kind() == MediaException.Kind.UNSUPPORTED && !forbidden)
          || e.kind() == MediaException.Kind.MALFORMED) {
        throw (UnsupportedAudioFileException)
            new UnsupportedAudioFileException(e.getMessage()).initCause(e);
      }
      throw new IOException(e.getMessage(), e);
    }
  }

  private String container() {
    return reader.contents().format().get(Keys.CONTAINER, "");
  }

  private long frameLength() {
    MediaFormat track = reader.track().format();
    return track
        .get(Keys.DURATION_US)
        .filter(
            durationUs ->
                durationUs > 0 && COUNTED.contains(container()) && LOSSLESS.contains(track.type()))
        .map(durationUs -> Math.round(durationUs / 1e6 * format.getSampleRate()))
        .orElse((long) AudioSystem.NOT_SPECIFIED);
  }

  AudioInputStream toAudio() {
    return new AudioInputStream(this, format, frameLength());
  }

  AudioFileFormat fileFormat() {
    AudioFileFormat.Type type =
        switch (container()) {
          case "wav" -> AudioFileFormat.Type.WAVE;
          case "aiff" -> AudioFileFormat.Type.AIFF;
          default -> new AudioFileFormat.Type(container().toUpperCase(Locale.ROOT), container());
        };
    Map<String, Object> properties = new HashMap<>(reader.contents().tags());
    properties.remove("duration");
    reader
        .contents()
        .format()
        .get(Keys.DURATION_US)
        .ifPresent(durationUs -> properties.put("duration", durationUs));
    return new AudioFileFormat(
        type,
        format,
        frameLength() > Integer.MAX_VALUE ? AudioSystem.NOT_SPECIFIED : (int) frameLength(),
        properties);
  }

  /** Takes the next frame, and returns its format. */
  private Optional<MediaFormat> fill() {
    Optional<AudioFrame> next = reader.read();
    ended = next.isEmpty();
    return next.map(
        frame -> {
          try (frame) {
            pending = ByteBuffer.wrap(frame.toByteArray());
            return frame.format();
          }
        });
  }

  @Override
  public int read() throws IOException {
    return hasMore() ? pending.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, target.length);
    // Much code that uses Java Sound expects one call to fill its array.
    int count = 0;
    while (count < length && hasMore()) {
      int part = Math.min(length - count, pending.remaining());
      pending.get(target, offset + count, part);
      count += part;
    }
    return count == 0 && length > 0 ? -1 : count;
  }

  private boolean hasMore() throws IOException {
    try {
      while (!pending.hasRemaining() && !ended) {
        if (fill().isEmpty()) {
          job.clean();
        }
      }
      return pending.hasRemaining();
    } catch (MediaException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public int available() throws IOException {
    return hasMore() ? pending.remaining() : 0;
  }

  @Override
  public void close() throws IOException {
    job.clean();
    input.close();
  }
}
