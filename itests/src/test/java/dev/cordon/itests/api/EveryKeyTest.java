package dev.cordon.itests.api;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.MediaCodec;
import dev.cordon.ReadOptions;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Frame;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Gives every key to every kind of reader and encoder, which must do what {@code keys.txt} says.
 */
@Slow
class EveryKeyTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();
  private static final String REFUSED = "refused: ";
  private static final int SIDE = 64;

  /** An APP1 segment that has nothing but the orientation 6. */
  private static final String TURNED =
      "ffe100224578696600004d4d002a00000008000101120003000000010006000000000000";

  private static final Map<String, Function<MediaFormat, String>> TAKERS = new TreeMap<>();
  private static final Map<String, String> PLAIN_RESULTS = new HashMap<>();

  @TempDir static Path folder;

  record Row(String key, String value, List<String> takers) {
    MediaFormat entry() {
      return MediaFormat.of(Map.of(key, Keys.named(key).orElseThrow().parse(value)));
    }

    @Override
    public String toString() {
      return key;
    }
  }

  private static Stream<Row> allRows() throws IOException {
    return Files.readAllLines(Product.TEST_CLASSES.resolve("keys.txt")).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> List.of(line.split(" +", -1)))
        .map(words -> new Row(words.get(0), words.get(1), words.subList(2, words.size())));
  }

  static Stream<Row> rows() throws IOException {
    return allRows().filter(row -> !row.value().equals("-"));
  }

  @BeforeAll
  static void makeTakers() {
    String noise = "anoisesrc=d=0.2:r=48000:seed=1 -ac 2";
    String bars = "testsrc2=s=64x48:r=10:d=0.4";
    Source wide =
        made(
            "video.mp4",
            bars
                + " -pix_fmt yuv420p -colorspace bt2020nc -color_primaries bt2020 -color_trc"
                + " bt709");
    Source untagged = made("untagged.mp4", bars + " -pix_fmt yuv420p");
    Source wave = made("pcm.wav", noise);
    Source aac = made("aac.m4a", noise);
    Source midi = Source.of("tune", "t:d=16,o=5,b=240:c".getBytes(US_ASCII));
    Source gif = made("image.gif", bars);
    Source photo = photo(made("plain.jpg", bars + " -frames:v 1"));
    reader("pcm", options -> CORDON.readAudio(wave, options));
    reader("aac", options -> CORDON.readAudio(aac, options));
    reader("midi", options -> CORDON.readAudio(midi, options));
    reader("video", options -> CORDON.readVideo(wide, options));
    reader("untagged", options -> CORDON.readVideo(untagged, options));
    reader("image", options -> CORDON.readImages(gif, options));
    reader("photo", options -> CORDON.readImages(photo, options));
    Map.of(
            "aac", MediaTypes.AUDIO_AAC,
            "opus", MediaTypes.AUDIO_OPUS,
            "mp3", MediaTypes.AUDIO_MP3,
            "flac", MediaTypes.AUDIO_FLAC,
            "pcm", MediaTypes.AUDIO_RAW)
        .forEach((name, type) -> encoder(name, MediaFormat.audio(type, 48_000, 2)));
    Map.of(
            "vp8", MediaTypes.VIDEO_VP8,
            "h264", MediaTypes.VIDEO_AVC,
            "jpeg", MediaTypes.IMAGE_JPEG,
            "png", MediaTypes.IMAGE_PNG,
            "webp", MediaTypes.IMAGE_WEBP)
        .forEach((name, type) -> encoder(name, MediaFormat.video(type, SIDE, SIDE)));
  }

  private static Source made(String name, String input) {
    Ffmpeg.run("-f lavfi -i " + input + " {}", folder.resolve(name));
    return Source.of(folder.resolve(name));
  }

  /** Gives a JPEG an orientation, and the JDK's profile of linear RGB. */
  private static Source photo(Source plain) {
    HexFormat hex = HexFormat.of();
    byte[] profile = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
    return Source.of(
        "photo",
        hex.parseHex(
            "ffd8"
                + TURNED
                + "ffe2%04x4943435f50524f46494c45000101".formatted(profile.length + 16)
                + hex.formatHex(profile)
                + hex.formatHex(Media.read(plain.path().orElseThrow())).substring(4)));
  }

  private static void reader(String name, Function<ReadOptions, FrameReader<?>> opener) {
    TAKERS.put(
        name,
        entry -> {
          try (FrameReader<?> reader =
              opener.apply(ReadOptions.DEFAULT.withDecoderSettings(entry))) {
            List<String> frames = new ArrayList<>();
            reader.forEach(frame -> frames.add(frame.format() + Media.md5(frame.toByteArray())));
            return frames + " " + reader.warnings();
          }
        });
  }

  private static void encoder(String name, MediaFormat format) {
    TAKERS.put(
        ">" + name,
        entry -> {
          // A rate that holds needs a rate to hold.
          MediaFormat rate =
              entry.has(Keys.BITRATE_MODE) && format.isVideo()
                  ? MediaFormat.EMPTY.with(Keys.BITRATE, 50_000)
                  : MediaFormat.EMPTY;
          try (Sandbox sandbox = CORDON.openSandbox()) {
            return encoded(sandbox.createEncoder(format.with(rate).with(entry)), format);
          }
        });
  }

  private static String encoded(MediaCodec<Frame, Packet> encoder, MediaFormat format) {
    List<String> packets = new ArrayList<>();
    for (int index = 0; ; ) {
      switch (encoder.receive()) {
        case MediaCodec.Output<Packet> output ->
            packets.add(Media.md5(output.item().data().toArray()));
        case MediaCodec.FormatChanged<Packet> unused -> {}
        case MediaCodec.EndOfStream<Packet> unused -> {
          return packets + " " + encoder.warnings();
        }
        case MediaCodec.NeedsInput<Packet> unused -> {
          if (index == 3) {
            encoder.drain();
          } else {
            try (Frame frame = input(encoder, format, index++ * 100_000L)) {
              assertThat(encoder.offer(frame)).isTrue();
            }
          }
        }
      }
    }
  }

  private static Frame input(MediaCodec<Frame, Packet> encoder, MediaFormat format, long timeUs) {
    if (format.isAudio()) {
      AudioFrame sound =
          AudioFrame.allocate(
              encoder.blockPool(), MediaFormat.rawAudio(PcmEncoding.S16, 48_000, 2), 4800, timeUs);
      for (int at = 0; at < 2 * 4800; at++) {
        sound
            .samples()
            .setAtIndex(ValueLayout.JAVA_SHORT, at, (short) (9000 * Math.sin(at / 30.0)));
      }
      return sound;
    }
    VideoFrame picture =
        VideoFrame.allocate(
            encoder.blockPool(), MediaFormat.rawVideo(PixelFormat.I420, SIDE, SIDE), timeUs, 0);
    for (int plane = 0; plane < 3; plane++) {
      MemorySegment samples = picture.plane(plane).data();
      for (long at = 0; at < samples.byteSize(); at++) {
        samples.set(ValueLayout.JAVA_BYTE, at, (byte) (at * at / 97));
      }
    }
    return picture;
  }

  private static String outcome(Supplier<String> job) {
    try {
      return job.get();
    } catch (MediaException e) {
      return (e.kind() == MediaException.Kind.UNSUPPORTED ? REFUSED : e.kind() + ": ")
          + e.getMessage();
    }
  }

  @Test
  void everyKeyHasARow() throws IOException, IllegalAccessException {
    List<String> names = new ArrayList<>();
    for (Field field : Keys.class.getFields()) {
      names.add(((Key<?>) field.get(null)).name());
    }
    assertThat(allRows().map(Row::key)).containsExactlyInAnyOrderElementsOf(names);
  }

  @ParameterizedTest
  @MethodSource("rows")
  void keyChangesTheResultOrIsRefused(Row row) {
    SoftAssertions all = new SoftAssertions();
    TAKERS.forEach(
        (name, taker) -> {
          if (name.startsWith(">") && !row.takers().contains(">")) {
            return;
          }
          String plain =
              PLAIN_RESULTS.computeIfAbsent(name, unused -> taker.apply(MediaFormat.EMPTY));
          String result = outcome(() -> taker.apply(row.entry()));
          String subject = row.key() + " for " + name;
          if (row.takers().contains(name)) {
            all.assertThat(result)
                .as(subject)
                .isNotEqualTo(plain)
                .doesNotStartWith(REFUSED)
                .doesNotStartWith("CRASHED");
          } else if (row.takers().contains(name + "?")) {
            all.assertThat(result).as(subject).isEqualTo(plain);
          } else if (row.takers().contains(name + "!")) {
            all.assertThat(result).as(subject).startsWith(REFUSED).doesNotContain("leave it out");
          } else {
            all.assertThat(result).as(subject).startsWith(REFUSED);
          }
        });
    all.assertAll();
  }
}
