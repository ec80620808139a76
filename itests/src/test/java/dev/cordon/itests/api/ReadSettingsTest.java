package dev.cordon.itests.api;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.FrameReader;
import dev.cordon.ReadOptions;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Track;
import dev.cordon.media.VideoFrame;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the decoder settings of readers and transcodes do, with ffmpeg as the judge. */
@Slow
class ReadSettingsTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();
  private static final Source SAMPLE = Source.of(Product.SAMPLE);
  private static final MediaFormat SPEECH =
      MediaFormat.EMPTY.with(Keys.SAMPLE_RATE, 16_000).with(Keys.CHANNEL_COUNT, 1);

  @TempDir Path folder;

  private static ReadOptions with(Map<String, ?> entries) {
    return ReadOptions.DEFAULT.withDecoderSettings(MediaFormat.of(entries));
  }

  private static short[] samples(byte[] bytes) {
    return MemorySegment.ofArray(bytes).toArray(JAVA_SHORT_UNALIGNED);
  }

  private byte[] byFfmpeg(Path input, String options) {
    Ffmpeg.run("-i {} " + options + " {}", input, folder.resolve("raw"));
    return Media.read(folder.resolve("raw"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"wav", "flac", "mp3", "ogg"})
  void soundIsResampledAndMixedAsFfmpegDoes(String extension) {
    Path file = folder.resolve("tones." + extension);
    Ffmpeg.run("-f lavfi -i aevalsrc=sin(3000*t)/3|sin(5000*t)/3:s=44100:d=1 {}", file);

    short[] ours =
        samples(
            Media.bytes(
                CORDON.readAudio(
                    Source.of(file), ReadOptions.DEFAULT.withDecoderSettings(SPEECH))));

    short[] theirs = samples(byFfmpeg(file, "-ar 16000 -ac 1 -f s16le"));
    assertThat(ours).hasSize(16_000);
    for (int at = 100; at < 15_900; at++) {
      assertThat((int) ours[at]).isCloseTo(theirs[at], within(8));
    }
  }

  @Test
  void convertedSoundCanBeSought() {
    try (FrameReader<AudioFrame> reader =
        CORDON.readAudio(SAMPLE, ReadOptions.DEFAULT.withDecoderSettings(SPEECH))) {
      reader.read().orElseThrow().close();
      reader.seekTo(Duration.ofSeconds(2));
      try (AudioFrame first = reader.read().orElseThrow()) {
        assertThat(first.timeUs()).isCloseTo(2_000_000L, within(100L));
        assertThat(first.sampleRateHz()).isEqualTo(16_000);
      }
    }
  }

  @Test
  void videoIsFittedAsFfmpegScalesIt() {
    byte[] ours = Media.bytes(CORDON.readVideo(SAMPLE, with(Map.of("fit-width", 160))));

    byte[] theirs = byFfmpeg(Product.SAMPLE, "-vf scale=160:90 -fps_mode passthrough -f rawvideo");
    assertThat(Media.psnr(ours, theirs)).isGreaterThan(45);
  }

  @ParameterizedTest
  @CsvSource({"nv12", "yv12", "p010", "rgb", "rgba"})
  void fittedVideoKeepsItsLayoutAndItsColours(String layout) {
    Path file = folder.resolve("green.mp4");
    Ffmpeg.run(
        "-f lavfi -i color=0x20C040:s=128x96:d=0.1 -vf scale=out_color_matrix=bt709 -colorspace"
            + " bt709 -pix_fmt yuv420p {}",
        file);
    ReadOptions laidOut = ReadOptions.DEFAULT.withPixelFormat(PixelFormat.labelled(layout));
    MediaFormat box = MediaFormat.EMPTY.with(Keys.FIT_HEIGHT, 24);

    try (FrameReader<VideoFrame> whole = CORDON.readVideo(Source.of(file), laidOut);
        FrameReader<VideoFrame> fitted =
            CORDON.readVideo(Source.of(file), laidOut.withDecoderSettings(box))) {
      VideoFrame large = whole.read().orElseThrow();
      VideoFrame small = fitted.read().orElseThrow();
      assertThat(List.of(small.width(), small.height())).containsExactly(32, 24);
      assertThat(small.pixelFormat()).isEqualTo(large.pixelFormat());
      for (int plane = 0; plane < small.pixelFormat().planeCount(); plane++) {
        assertThat(Media.psnr(start(small, plane), start(large, plane))).isGreaterThan(42);
      }
    }
  }

  private static byte[] start(VideoFrame picture, int plane) {
    return picture.plane(plane).row(0).asSlice(0, 12).toArray(JAVA_BYTE);
  }

  @Test
  void videoInSrgbIsWhatItsThumbnailShows() {
    Source hdr = Source.of(Product.clip("hdr-444.webm"));
    ReadOptions rgba = ReadOptions.DEFAULT.withPixelFormat(PixelFormat.RGBA);
    byte[] mapped =
        Media.map(CORDON.readVideo(hdr, rgba.withSrgb()), Frame::toByteArray).getFirst();

    Path png = folder.resolve("first.png");
    CORDON.thumbnail(hdr).size(4096).writeTo(Destination.of(png));
    assertThat(Media.psnr(mapped, byFfmpeg(png, "-pix_fmt rgba -f rawvideo"))).isGreaterThan(45);
    assertThat(Media.map(CORDON.readVideo(hdr, rgba), Frame::toByteArray).getFirst())
        .isNotEqualTo(mapped);
  }

  @Test
  void frameCountStartsAfreshAtASeek() {
    FrameReader<VideoFrame> reader = CORDON.readVideo(SAMPLE, with(Map.of("max-frame-count", 2)));
    reader.read().orElseThrow().close();
    reader.seekTo(Duration.ofMillis(1510));
    assertThat(Media.map(reader, Frame::timeUs)).containsExactly(1_500_000L, 1_533_333L);
  }

  @Test
  void tracksOwnFormatChangesNothing() {
    for (Track track : CORDON.probe(SAMPLE).tracks()) {
      ReadOptions plain = ReadOptions.DEFAULT.withTrack(track.index());
      assertThat(Media.bytes(CORDON.read(SAMPLE, plain.withDecoderSettings(track.format()))))
          .isEqualTo(Media.bytes(CORDON.read(SAMPLE, plain)));
    }
  }

  @Test
  void readerOfAnyKindTakesALayoutForEach() {
    ReadOptions both =
        ReadOptions.DEFAULT.withPixelFormat(PixelFormat.RGB).withPcmEncoding(PcmEncoding.F32);
    assertThat(Media.map(CORDON.read(SAMPLE, both.withTrack(1)), f -> PcmEncoding.of(f.format())))
        .containsOnly(PcmEncoding.F32);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sample_rate", "vendor.acme.gain"})
  void unknownKeyIsRefusedByAReaderAndNamedByACodec(String name) {
    assertThatThrownBy(() -> CORDON.readAudio(SAMPLE, with(Map.of(name, 1))))
        .hasMessageContaining("has no key '" + name + "'");
    try (Sandbox sandbox = CORDON.openSandbox()) {
      MediaFormat opus = MediaFormat.audio(MediaTypes.AUDIO_OPUS, 48_000, 2);
      assertThat(sandbox.createEncoder(opus.with(MediaFormat.of(Map.of(name, 1)))).warnings())
          .singleElement()
          .asString()
          .contains(name);
    }
  }

  @Test
  void commandLineRefusesTheLayoutOfAnotherKind() {
    Run run = Run.cordon("decode", Product.SAMPLE, "--set", "pcm-encoding=4");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("pcm-encoding is not for video/avc");
  }

  private Transcode.Result transcode(String name, UnaryOperator<Transcode> options) {
    return options
        .apply(CORDON.transcode(SAMPLE, Destination.replacing(folder.resolve(name))))
        .run();
  }

  @Test
  void transcodeResamplesAndMixesByItsDecoderSettings() {
    transcode("out.wav", job -> job.audioDecoderSettings(SPEECH));
    assertThat(Media.samples(CORDON, folder.resolve("out.wav")).length)
        .isCloseTo(3 * 16_000, within(400));

    MediaFormat mono = MediaFormat.EMPTY.with(Keys.MAX_OUTPUT_CHANNEL_COUNT, 1);
    Track written =
        transcode("out.wav", job -> job.audioDecoderSettings(mono)).contents().tracks().getFirst();
    assertThat(written.format().get(Keys.CHANNEL_COUNT)).contains(1);
  }

  @Test
  void transcodeRefusesWhatItWouldIgnore() {
    Map<String, UnaryOperator<Transcode>> jobs =
        Map.of(
            "out.mp4 options do nothing", job -> job.videoCodec("none").size(64, 64),
            "out.m4a takes up to 529200", job -> job.audioBitrate(600_000),
            "out.wav G.711", job -> job.audioCodec("alaw").sampleRate(8000).audioBitrate(32_000),
            "out.opus given twice", job -> job.sampleRate(48_000).audioDecoderSettings(SPEECH),
            "out.mp3 fit-width is for",
                job -> job.audioDecoderSettings(MediaFormat.EMPTY.with(Keys.FIT_WIDTH, 9)),
            "out.png quality is for", job -> job.quality(50));
    jobs.forEach(
        (expected, options) -> {
          String[] nameAndWords = expected.split(" ", 2);
          assertThatThrownBy(() -> transcode(nameAndWords[0], options))
              .hasMessageContaining(nameAndWords[1]);
        });
  }
}
