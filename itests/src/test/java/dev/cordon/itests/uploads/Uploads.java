package dev.cordon.itests.uploads;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Makes awkward files from formulas, in a folder. */
record Uploads(Path folder) {
  /** Half way through each second, the picture flashes and the audio beeps. */
  static String flashesAndBeeps(int seconds) {
    return ("-f lavfi -i"
                + " color=black:s=64x48:r=25:d=%d,geq=lum='if(between(mod(T,1),0.51,0.7),235,16)':cb=128:cr=128"
                + " -f lavfi -i"
                + " aevalsrc='0.8*sin(2*PI*880*t)*between(mod(t,1),0.52,0.7)':s=48000:d=%d")
        .formatted(seconds, seconds);
  }

  Path make(String name, String options) {
    Path file = folder.resolve(name);
    Ffmpeg.run(options + " {}", file);
    return file;
  }

  Path write(String name, byte[]... parts) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    Stream.of(parts).forEach(joined::writeBytes);
    try {
      return Files.write(folder.resolve(name), joined.toByteArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path join(String name, Path... parts) {
    return write(name, Stream.of(parts).map(Media::read).toArray(byte[][]::new));
  }

  /** Gives an MP4 of one track, whose index is last, edits of {start, length} in milliseconds. */
  Path withEdits(Path mp4, int[]... edits) {
    byte[] bytes = Media.read(mp4);
    String text = new String(bytes, ISO_8859_1);
    ByteBuffer file = ByteBuffer.wrap(bytes);
    int listAt = text.lastIndexOf("elst") - 4;
    int oldBytes = file.getInt(listAt);
    ByteBuffer list = ByteBuffer.allocate(16 + 12 * edits.length);
    list.putInt(list.capacity()).put("elst".getBytes(ISO_8859_1)).putInt(0).putInt(edits.length);
    Stream.of(edits).forEach(edit -> list.putInt(edit[1]).putInt(edit[0]).putInt(1 << 16));
    for (String parent : List.of("moov", "trak", "edts")) {
      int at = text.lastIndexOf(parent, listAt) - 4;
      file.putInt(at, file.getInt(at) + list.capacity() - oldBytes);
    }
    return write(
        "edited.mp4",
        Arrays.copyOf(bytes, listAt),
        list.array(),
        Arrays.copyOfRange(bytes, listAt + oldBytes, bytes.length));
  }

  /** Replaces the first of a text in a file by one as long. */
  Path replacing(Path file, String text, String replacement) {
    String content = new String(Media.read(file), ISO_8859_1);
    assertThat(content).contains(text);
    return write(
        "changed-" + file.getFileName(),
        content.replaceFirst(text, replacement).getBytes(ISO_8859_1));
  }
}
