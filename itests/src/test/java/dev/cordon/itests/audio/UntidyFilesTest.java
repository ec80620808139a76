package dev.cordon.itests.audio;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.FrameReader;
import dev.cordon.MediaMuxer;
import dev.cordon.ReadOptions;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Bytes;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PcmEncoding;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class UntidyFilesTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();
  private static final MediaFormat FIXED = MediaFormat.EMPTY.with(Keys.FIXED_OUTPUT_FORMAT, 1);

  @TempDir Path folder;

  private byte[] encode(Sound sound, String extension, String codec) throws IOException {
    Path file = folder.resolve("part." + extension);
    if (codec.equals("vorbis")) {
      Ffmpeg.assumeInstalled();
      Run.of(
          "ffmpeg",
          "-y",
          "-i",
          Files.write(folder.resolve("part.wav"), sound.toWave()),
          "-c:a",
          "libvorbis",
          file);
    } else {
      sound.encode(CORDON, file, job -> job.audioCodec(codec));
    }
    return Files.readAllBytes(file);
  }

  private static List<Source> asFileAndStream(byte[] file) {
    return List.of(Source.of("file", file), Source.of("stream", new ByteArrayInputStream(file)));
  }

  private static byte[] id3(int version, String frame, byte[] body) {
    ByteBuffer tag = ByteBuffer.allocate(10 + (version == 2 ? 6 : 10) + body.length);
    int size = tag.capacity() - 10;
    tag.put("ID3".getBytes(US_ASCII))
        .put((byte) version)
        .putShort((short) 0)
        .putInt((size >> 7) << 8 | (size & 0x7F))
        .put(frame.getBytes(US_ASCII));
    return (version == 2
            ? tag.put((byte) 0).putShort((short) body.length)
            : tag.putInt(body.length).putShort((short) 0))
        .put(body)
        .array();
  }

  private static byte[] withoutId3(byte[] file) {
    return Arrays.copyOfRange(file, 10 + (file[8] << 7 | file[9]), file.length);
  }

  @ParameterizedTest
  @ValueSource(strings = {"vorbis", "opus", "flac"})
  void chainedOggPlaysEveryLinkToTheSample(String codec) throws IOException {
    byte[] first = encode(Sound.tones(48_000, 24_000, 0, 440, 440), "ogg", codec);
    byte[] second = encode(Sound.tones(24_000, 72_000, 0, 660), "ogg", codec);
    byte[] chain = Waves.join(first, second, first, first);

    for (Source source : asFileAndStream(chain)) {
      Sound sound = Sound.of(CORDON, source, FIXED);

      assertThat(sound.length()).isEqualTo(216_000);
      assertThat(sound.part(0.5, 3.5).amplitude(1, 660)).isCloseTo(Sound.LEVEL, within(0.02));
      assertThat(sound.part(4, 4.5).amplitude(1, 440)).isCloseTo(Sound.LEVEL, within(0.02));
    }
    assertThat(CORDON.probe(Source.of("chain", chain)).format().require(Keys.DURATION_US))
        .isCloseTo(4_500_000, within(100L));
    try (FrameReader<AudioFrame> reader =
        CORDON.readAudio(Source.of("chain", chain), ReadOptions.DEFAULT)) {
      for (int timeMs : List.of(2500, 100, 4300, 600)) {
        reader.seekTo(Duration.ofMillis(timeMs));
        AudioFrame frame = reader.read().orElseThrow();
        assertThat(frame.timeUs()).isCloseTo(timeMs * 1000L, within(50L));
        assertThat(frame.channelCount()).isEqualTo(timeMs > 500 && timeMs < 3500 ? 1 : 2);
      }
    }
    assertThatThrownBy(
            CORDON
                    .transcode(
                        Source.of("chain", chain), Destination.of(folder.resolve("copy.ogg")))
                    .audioCodec("copy")
                ::run)
        .hasMessageContaining("can't be copied");
  }

  @Test
  void linkOfAnotherCodecIsLeftOutWithAWarning() throws IOException {
    Sound tone = Sound.tones(48_000, 4800, 0, 440);
    byte[] opus = encode(tone, "ogg", "opus");
    FrameReader<AudioFrame> reader =
        CORDON.readAudio(
            Source.of("chain", Waves.join(opus, encode(tone, "ogg", "flac"), opus)),
            ReadOptions.DEFAULT);

    assertThat(Media.bytes(reader)).hasSize(2 * 9600);
    assertThat(reader.warnings()).singleElement().asString().contains("audio/flac");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mp3", "aac"})
  void rateThatChangesKeepsItsPitchAndLength(String codec) throws IOException {
    byte[] fast = withoutId3(encode(Sound.tones(44_100, 88_200, 0, 440, 440), codec, codec));
    byte[] slow = withoutId3(encode(Sound.tones(22_050, 44_100, 0, 660), codec, codec));
    Path file = Files.write(folder.resolve("joined"), Waves.join(fast, slow, fast));
    CORDON.transcode(file, folder.resolve("out.wav")).run();

    for (Sound sound :
        List.of(
            Sound.of(CORDON, Source.of(file), FIXED),
            Sound.of(CORDON, folder.resolve("out.wav")))) {
      assertThat(sound.seconds()).isBetween(6.0, 6.3);
      assertThat(sound.part(2.3, 3.9).amplitude(0, 660)).isCloseTo(Sound.LEVEL, within(0.02));
      assertThat(sound.part(4.4, 5.9).amplitude(0, 440)).isCloseTo(Sound.LEVEL, within(0.02));
    }
  }

  @ParameterizedTest
  @CsvSource({"mp3,3", "mp3,700", "mp3,200000", "aac,700", "aac,200000"})
  void junkBeforeTheFirstFrameChangesNothing(String codec, int junkBytes) throws IOException {
    byte[] bare = withoutId3(encode(Sound.tones(44_100, 20_000, 0, 440), codec, codec));
    byte[] junk = new byte[junkBytes];
    new Random(junkBytes).nextBytes(junk);
    float[] expected = Sound.of(CORDON, bare).samples();

    assertThat(Sound.of(CORDON, Waves.join(junk, bare)).samples()).isEqualTo(expected);
    assertThat(
            Sound.of(CORDON, Waves.join(id3(3, "TIT2", "\0a".getBytes(US_ASCII)), junk, bare))
                .samples())
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "2,TT2,0,ISO-8859-1",
    "3,TIT2,1,UTF-16",
    "3,TIT2,1,x-UTF-16LE-BOM",
    "4,TIT2,2,UTF-16BE",
    "4,TIT2,3,UTF-8",
    "1,,0,ISO-8859-1"
  })
  void id3OfAnyVersionAndEncodingIsRead(int version, String frame, byte encoding, Charset charset)
      throws IOException {
    byte[] bare = withoutId3(encode(Sound.tones(44_100, 20_000, 0, 440), "mp3", "mp3"));
    byte[] title = "Café".getBytes(charset);
    byte[] file =
        version == 1
            ? Waves.join(bare, "TAG".getBytes(US_ASCII), Arrays.copyOf(title, 125))
            : Waves.join(id3(version, frame, Waves.join(new byte[] {encoding}, title)), bare);

    assertThat(CORDON.probe(Source.of("tagged", file)).tags()).containsEntry("title", "Café");
    assertThat(Sound.of(CORDON, file).length()).isEqualTo(20_000);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -1, Integer.MAX_VALUE})
  void waveWhoseSizesWereNeverFilledInPlaysWhole(int size) {
    byte[] wave = Sound.tones(8000, 9001, 0, 440).toWave();
    ByteBuffer.wrap(wave).order(ByteOrder.LITTLE_ENDIAN).putInt(4, size).putInt(40, size);

    assertThat(asFileAndStream(wave))
        .map(source -> Sound.of(CORDON, source, MediaFormat.EMPTY).length())
        .containsOnly(9001);
  }

  @Test
  void iTunesTagTrimsAnMp3ThatHasNoLameHeader() throws IOException {
    Sound source = Sound.tones(44_100, 20_000, 0, 440);
    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    CORDON.transcode(Source.of("tone", source.toWave()), Destination.of("pipe.mp3", frames)).run();
    byte[] tag =
        id3(
            3,
            "COMM",
            "\0engiTunSMPB\0 00000000 00000240 00000520 0000000000004E20 00000000"
                .getBytes(US_ASCII));

    Sound decoded = Sound.of(CORDON, Waves.join(tag, withoutId3(frames.toByteArray())));

    assertThat(decoded.length()).isEqualTo(20_000);
    assertThat(source.likeness(decoded)).isGreaterThan(24);
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpeg"})
  void transcodeKeepsTagsAndCoverArt(String kind) throws IOException {
    ByteArrayOutputStream picture = new ByteArrayOutputStream();
    javax.imageio.ImageIO.write(
        new java.awt.image.BufferedImage(24, 16, java.awt.image.BufferedImage.TYPE_INT_RGB),
        kind,
        picture);
    MediaFormat cover =
        MediaFormat.video("image/" + kind, 24, 16)
            .with(Keys.COVER_ART, Bytes.copyOf(picture.toByteArray()));
    Map<String, String> tags = Map.of("title", "Größe 雨", "artist", "A", "album", "B");
    Path file = folder.resolve("in.mka");
    try (Sandbox sandbox = CORDON.openSandbox()) {
      MediaMuxer muxer =
          sandbox.createMuxer(
              Contents.of(
                  "matroska",
                  List.of(cover, MediaFormat.rawAudio(PcmEncoding.S16, 48_000, 1)),
                  tags),
              Destination.of(file));
      muxer.write(Packet.of(Bytes.copyOf(new byte[48_000]), 0, Packet.KEY_FRAME).withTrack(1));
      muxer.finish();
    }

    for (String extension : List.of("mp3", "flac", "m4a", "opus", "mka")) {
      Path next = folder.resolve("out." + extension);
      assertThat(CORDON.transcode(file, next).run().warnings()).as(extension).isEmpty();
      Contents written = CORDON.probe(Source.of(next));

      assertThat(written.tags()).as(extension).containsAllEntriesOf(tags);
      assertThat(written.tracks().getLast().format()).as(extension).isEqualTo(cover);
      assertThat(Sound.of(CORDON, next).length()).as(extension).isEqualTo(24_000);
      file = next;
    }
    assertThat(CORDON.transcode(file, folder.resolve("out.wav")).run().warnings())
        .containsExactly("track 1 (image/" + kind + ") is left out");
  }
}
