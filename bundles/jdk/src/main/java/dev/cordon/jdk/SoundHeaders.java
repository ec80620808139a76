package dev.cordon.jdk;

import dev.cordon.jdk.wire.FailureCoder;
import dev.cordon.jdk.wire.SoundHeader;
import dev.cordon.jdk.wire.WireOut;
import dev.cordon.media.MediaTypes;
import dev.cordon.spi.AcceptedFormats;
import dev.cordon.spi.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** Has Java Sound read a file's header. */
final class SoundHeaders {
  private SoundHeaders() {}

  static void write(WireOut reply, ByteSource source, AcceptedFormats accepted) {
    HostStream file = new HostStream(source, 0, 0, -1);
    SoundHeader header;
    try {
      InputStream stream = new Rewindable(file);
      AudioFileFormat format = AudioSystem.getAudioFileFormat(stream);
      AudioInputStream sound = AudioSystem.getAudioInputStream(stream);
      header =
          new SoundHeader(
              format.getType(),
              format.getByteLength(),
              sound.getFormat(),
              sound.getFrameLength(),
              file.position());
    } catch (UnsupportedAudioFileException | IOException | RuntimeException e) {
      FailureCoder.write(reply.putFlag(true), e);
      return;
    }
    accepted.require(
        switch (header.format().getEncoding().toString()) {
          case "ALAW" -> MediaTypes.AUDIO_G711_ALAW;
          case "ULAW" -> MediaTypes.AUDIO_G711_MLAW;
          default -> MediaTypes.AUDIO_RAW;
        });
    header.writeTo(reply.putFlag(false));
  }

  private static final class Rewindable extends InputStream {
    private final HostStream file;
    private long markBytes;

    Rewindable(HostStream file) {
      this.file = file;
    }

    @Override
    public int read() {
      return file.read();
    }

    @Override
    public int read(byte[] target, int offset, int length) {
      return file.read(target, offset, length);
    }

    @Override
    public boolean markSupported() {
      return true;
    }

    @Override
    public void mark(int limitBytes) {
      markBytes = file.position();
    }

    @Override
    public void reset() throws IOException {
      file.seek(markBytes);
    }
  }
}
