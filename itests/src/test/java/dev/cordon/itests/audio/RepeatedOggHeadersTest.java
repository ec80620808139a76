package dev.cordon.itests.audio;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Keys;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A capture of a radio stream may have its headers again, anywhere. */
@Slow
class RepeatedOggHeadersTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();

  @TempDir Path folder;

  private List<byte[]> pagesOf(String encoder) {
    Path file = folder.resolve("plain.ogg");
    Ffmpeg.run(
        "-f lavfi -i anoisesrc=d=3:r=48000:seed=1 -page_duration 250000 -c:a " + encoder + " {}",
        file);
    byte[] bytes = Media.read(file);
    List<byte[]> pages = new ArrayList<>();
    for (int start = 0; start < bytes.length; start += pages.getLast().length) {
      int segments = Byte.toUnsignedInt(bytes[start + 26]);
      int end = start + 27 + segments;
      for (int segment = 0; segment < segments; segment++) {
        end += Byte.toUnsignedInt(bytes[start + 27 + segment]);
      }
      pages.add(Arrays.copyOfRange(bytes, start, end));
    }
    return pages;
  }

  private static byte[] join(List<List<byte[]>> runs) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    runs.forEach(run -> run.forEach(all::writeBytes));
    return all.toByteArray();
  }

  /** Clears the flag of a stream's first page, and renews the checksum. */
  private static byte[] unflagged(byte[] page) {
    ByteBuffer copy = ByteBuffer.wrap(page.clone()).order(ByteOrder.LITTLE_ENDIAN);
    copy.put(5, (byte) 0).putInt(22, 0);
    int crc = 0;
    for (byte next : copy.array()) {
      crc ^= next << 24;
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        crc = crc < 0 ? crc << 1 ^ 0x04C11DB7 : crc << 1;
      }
    }
    return copy.putInt(22, crc).array();
  }

  private static String decoded(Source source) {
    try (FrameReader<AudioFrame> reader = CORDON.readAudio(source, ReadOptions.DEFAULT)) {
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      reader.forEach(frame -> all.writeBytes(frame.toByteArray()));
      return all.size() + " bytes, " + Media.md5(all.toByteArray()) + ", " + reader.warnings();
    }
  }

  /** Returns the stated length, and the sound after a seek. */
  private static String sought(byte[] file) {
    FrameReader<AudioFrame> reader = CORDON.readAudio(Source.of("ogg", file), ReadOptions.DEFAULT);
    reader.seekTo(Duration.ofSeconds(2));
    return reader.contents().format().get(Keys.DURATION_US) + Media.md5(Media.bytes(reader));
  }

  @ParameterizedTest
  @ValueSource(strings = {"libvorbis", "libopus", "flac"})
  void soundIsThatOfTheStreamWithoutTheRepeats(String encoder) {
    List<byte[]> pages = pagesOf(encoder);
    List<byte[]> headers = pages.subList(0, 2);
    List<byte[]> bare = List.of(unflagged(pages.get(0)), pages.get(1));
    List<byte[]> early = pages.subList(2, 6);
    List<byte[]> late = pages.subList(6, pages.size());
    Map<String, List<List<byte[]>>> files = new LinkedHashMap<>();
    files.put("at the start", List.of(headers, headers, headers, early, late));
    files.put("the first page alone", List.of(pages.subList(0, 1), pages));
    files.put("in the middle", List.of(headers, early, headers, late));
    files.put("twice in the middle", List.of(headers, early, headers, headers, late));
    files.put("unflagged at the start", List.of(headers, bare, early, late));
    files.put("unflagged in the middle", List.of(headers, early, bare, late));
    files.put("the comments alone", List.of(headers, early, pages.subList(1, 2), late));

    byte[] plain = join(List.of(pages));
    String expected = decoded(Source.of("ogg", plain));
    assertThat(expected).startsWith(2 * 3 * 48_000 + " bytes").endsWith("[]");
    files.forEach(
        (name, runs) -> {
          byte[] file = join(runs);
          assertThat(
                  Stream.of(
                          Source.of("ogg", file), Source.of("ogg", new ByteArrayInputStream(file)))
                      .map(RepeatedOggHeadersTest::decoded))
              .as(name)
              .containsOnly(expected);
          assertThat(sought(file)).as(name).isEqualTo(sought(plain));
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"libvorbis", "libopus", "flac"})
  void streamThatStartsOverIsPlayedAgain(String encoder) {
    List<byte[]> pages = pagesOf(encoder);
    List<byte[]> start = pages.subList(0, 6);
    int startBytes = Media.bytes(open(join(List.of(start)))).length;

    assertThat(Media.bytes(open(join(List.of(start, pages)))))
        .hasSize(startBytes + 2 * 3 * 48_000)
        .endsWith(Media.bytes(open(join(List.of(pages)))));
  }

  private static FrameReader<AudioFrame> open(byte[] file) {
    return CORDON.readAudio(Source.of("ogg", file), ReadOptions.DEFAULT);
  }
}
