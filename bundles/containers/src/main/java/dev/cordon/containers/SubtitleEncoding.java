package dev.cordon.containers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.libav.mapping.PacketEdits;
import dev.cordon.media.Bytes;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Brings cues into UTF-8. FFmpeg does that for UTF-16 with a byte order mark, and refuses a legacy
 * encoding, which no file names.
 */
final class SubtitleEncoding {
  private static final Set<String> PLAIN_TEXT =
      Set.of("text/x-subrip", "text/x-webvtt", "text/x-ass", "text/x-text");

  private SubtitleEncoding() {}

  static boolean appliesTo(MediaFormat track) {
    return PLAIN_TEXT.contains(track.type());
  }

  static Packet toUtf8(Packet cue, Consumer<String> warn) {
    try {
      UTF_8.newDecoder().decode(cue.data().asBuffer());
      return cue;
    } catch (CharacterCodingException notUtf8) {
      warn.accept(
          "its subtitles are not in UTF-8, and are read as Windows-1252; if letters come out wrong,"
              + " save the file as UTF-8");
      String text = new String(cue.data().toArray(), Charset.forName("windows-1252"));
      return PacketEdits.withData(cue, Bytes.copyOf(text.getBytes(UTF_8)));
    }
  }
}
