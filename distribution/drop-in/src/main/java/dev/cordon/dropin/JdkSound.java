package dev.cordon.dropin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.jdk.wire.Call;
import dev.cordon.jdk.wire.FailureCoder;
import dev.cordon.jdk.wire.SoundHeader;
import dev.cordon.jdk.wire.WireOut;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.UnsupportedAudioFileException;

/**
 * Has Java Sound's own readers parse a header in a worker. They decode nothing, so the application
 * then reads the samples straight from its own stream, and no worker is held.
 */
final class JdkSound {
  private static final int HEAD_BYTES = 32;

  /** The JDK skips zeros before a RIFF chunk. */
  private static final Map<String, Pattern> SIGNATURES =
      Map.of(
          "wav", Pattern.compile("\\x00*RIFF.{4}WAVE|\\x00{21}", Pattern.DOTALL),
          "aiff", Pattern.compile("FORM"),
          "au", Pattern.compile("\\.snd"));

  private final InputStream stream;
  private long positionBytes;

  private JdkSound(InputStream stream) {
    this.stream = stream;
  }

  /** Returns a stream's first bytes as letters, and goes back to its mark. */
  static String head(InputStream marked) throws IOException {
    String head = new String(marked.readNBytes(HEAD_BYTES), ISO_8859_1);
    marked.reset();
    return head;
  }

  /**
   * Returns the header, unless the JDK refuses the file. The stream is at its mark, both before and
   * after.
   */
  static Optional<SoundHeader> header(String name, InputStream marked) throws IOException {
    String head = head(marked);
    for (Map.Entry<String, Pattern> container : SIGNATURES.entrySet()) {
      if (container.getValue().matcher(head).lookingAt()) {
        Optional<SoundHeader> header = new JdkSound(marked).parse(name, container.getKey());
        marked.reset();
        return header;
      }
    }
    return Optional.empty();
  }

  private Optional<SoundHeader> parse(String name, String container) throws IOException {
    Object outcome;
    try (CallClient client = new CallClient(name, container, this::read)) {
      outcome =
          client.call(
              new WireOut().putChoice(Call.SOUND_HEADER),
              in -> in.getFlag() ? FailureCoder.read(in) : SoundHeader.readFrom(in));
    } catch (MediaException e) {
      throw new IOException(e.getMessage(), e);
    }
    return switch (outcome) {
      case SoundHeader header -> Optional.of(header);
      case UnsupportedAudioFileException unused -> Optional.empty();
      case IOException e -> throw e;
      case RuntimeException e -> throw e;
      default -> throw new IOException(name + ": its header is damaged; get the file again");
    };
  }

  private int read(long startBytes, byte[] target, int offset, int length) throws IOException {
    if (startBytes < positionBytes) {
      stream.reset();
      positionBytes = 0;
    }
    int countBytes =
        startBytes > positionBytes && !skipTo(startBytes)
            ? -1
            : stream.read(target, offset, length);
    positionBytes += Math.max(0, countBytes);
    return countBytes;
  }

  private boolean skipTo(long startBytes) throws IOException {
    while (positionBytes < startBytes) {
      long skippedBytes = stream.skip(startBytes - positionBytes);
      if (skippedBytes == 0 && stream.read() < 0) {
        return false;
      }
      positionBytes += Math.max(1, skippedBytes);
    }
    return true;
  }

  /** Returns the samples of a stream that is at its start. Closing them closes it. */
  static AudioInputStream samples(SoundHeader header, InputStream stream) throws IOException {
    new JdkSound(stream).skipTo(header.startBytes());
    // So that the stream need not keep all that follows.
    stream.mark(0);
    return new AudioInputStream(stream, header.format(), header.frameCount());
  }
}
