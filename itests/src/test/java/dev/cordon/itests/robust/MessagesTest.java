package dev.cordon.itests.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Errors and warnings are in a user's words, and their advice works. */
@Slow
class MessagesTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();
  private static final Path CLIPS =
      Product.ROOT.resolve("distribution/src/main/resources/dev/cordon/conformance/lab/clips");

  /** Names in Java or C, a printed format, and what av_strerror says. */
  private static final Pattern INTERNAL =
      Pattern.compile(
          "Exception|java\\.|\\w_\\w+ failed|\\{\\w+=|the key|Invalid (data|argument)|End of file"
              + "|Operation not|Input/output error");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"aac.m4a", "flac.flac", "pcm.wav", "h264.mp4", "vp9.webm", "quarters.png"})
  void damagedFileIsDescribedWithoutInternalText(String clip) {
    byte[] whole = Media.read(CLIPS.resolve(clip));
    List<String> messages = new ArrayList<>();
    for (int start : new int[] {20, 44, whole.length / 2, whole.length - 200}) {
      byte[] overwritten = whole.clone();
      Arrays.fill(overwritten, start, Math.min(whole.length, start + 150), (byte) 0xA5);
      for (byte[] file : List.of(overwritten, Arrays.copyOf(whole, start))) {
        try (var reader = CORDON.read(Source.of("upload", file), ReadOptions.DEFAULT)) {
          reader.forEach(unused -> {});
          messages.addAll(reader.warnings());
        } catch (MediaException e) {
          assertThat(e.getMessage()).startsWith("upload: ");
          messages.add(e.getMessage());
        }
      }
    }
    assertThat(messages).isNotEmpty().noneMatch(INTERNAL.asPredicate());
  }

  @Test
  void missingEntryIsNamedInWords() {
    assertThat(
            catchThrowableOfType(
                MediaException.class, () -> MediaFormat.EMPTY.require(Keys.SAMPLE_RATE)))
        .hasMessageStartingWith("it doesn't state its sample rate;");
  }

  private Transcode withCodec(String extension, String kind, String codec) {
    Transcode job =
        CORDON
            .transcode(
                Source.of(Product.SAMPLE),
                Destination.replacing(folder.resolve("out." + extension)))
            .duration(Duration.ofMillis(100));
    return kind.equals("video")
        ? job.videoCodec(codec).audioCodec("none")
        : job.audioCodec(codec).videoCodec("none");
  }

  @ParameterizedTest
  @CsvSource({"mp4, video, vp8", "mp4, audio, alaw", "webm, audio, copy", "wav, audio, aac"})
  void everyCodecThatARefusalSuggestsWorks(String extension, String kind, String codec) {
    String message =
        catchThrowableOfType(MediaException.class, withCodec(extension, kind, codec)::run)
            .getMessage();
    assertThat(message).contains("one of the codecs ");
    for (String suggested : message.replaceFirst(".*one of the codecs ", "").split(", ", -1)) {
      assertThat(withCodec(extension, kind, suggested).run().contents().tracks()).hasSize(1);
    }
  }
}
