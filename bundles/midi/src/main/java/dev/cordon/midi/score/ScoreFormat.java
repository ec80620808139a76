package dev.cordon.midi.score;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** The kinds of file that hold a score. */
public enum ScoreFormat {
  MIDI,
  RIFF_MIDI,
  XMF,
  OTA,
  IMELODY,
  RTTTL;

  /** Tells a file by its first few kibibytes. */
  public static Optional<ScoreFormat> recognize(byte[] head) {
    String start = new String(head, 0, Math.min(head.length, 12), ISO_8859_1);
    if (start.startsWith(StandardMidi.MAGIC)) {
      return Optional.of(MIDI);
    }
    if (start.startsWith("RIFF") && start.endsWith("RMID")) {
      return Optional.of(RIFF_MIDI);
    }
    if (start.startsWith("XMF_")) {
      return Optional.of(XMF);
    }
    if (Ota.recognizes(start)) {
      return Optional.of(OTA);
    }
    String text = PlainTexts.decode(head);
    if (!PlainTexts.isText(text)) {
      return Optional.empty();
    }
    return IMelody.recognizes(text)
        ? Optional.of(IMELODY)
        : Rtttl.recognizes(text) ? Optional.of(RTTTL) : Optional.empty();
  }

  /** Returns the {@link Keys#CONTAINER}. */
  public String container() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Reads a whole file, and tells {@code warn} what is lost of it. */
  public Score read(byte[] file, Consumer<String> warn) {
    try {
      return switch (this) {
        case MIDI -> StandardMidi.read(ByteBuffer.wrap(file), warn);
        case RIFF_MIDI -> RiffMidi.read(ByteBuffer.wrap(file), warn);
        case XMF -> Xmf.read(ByteBuffer.wrap(file), warn);
        case OTA -> Ota.read(file, warn);
        case IMELODY -> IMelody.read(PlainTexts.decode(file), warn);
        case RTTTL -> Rtttl.read(PlainTexts.decode(file), warn);
      };
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw new MediaException(
          MediaException.Kind.MALFORMED,
          "its " + container() + " data is damaged or cut short; get the file again",
          e);
    }
  }
}
