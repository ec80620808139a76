package dev.cordon.itests.api;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.CodecChoice;
import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.MediaCodec;
import dev.cordon.MediaCodecInfo;
import dev.cordon.MediaCodecList;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.BlockPool;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import dev.cordon.media.Work;
import java.io.ByteArrayOutputStream;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MediaCodecTest {
  private static final int WIDTH = 160;
  private static final int HEIGHT = 96;

  @AutoClose private static final Cordon CORDON = Cordon.start();

  @AutoClose private final Sandbox sandbox = CORDON.openSandbox();

  private static MediaFormat sampleVideo() {
    return CORDON.probe(Source.of(Product.SAMPLE)).tracks().getFirst().format();
  }

  /** Drives a codec from one thread, and returns all that it says up to the end of the stream. */
  private static <I extends Work, O extends Work> List<MediaCodec.Result<O>> run(
      MediaCodec<I, O> codec, List<? extends I> input) {
    List<MediaCodec.Result<O>> results = feed(codec, input);
    codec.drain();
    for (MediaCodec.Result<O> next = codec.receive();
        !(next instanceof MediaCodec.EndOfStream<O>);
        next = codec.receive()) {
      results.add(next);
    }
    return results;
  }

  private static <I extends Work, O extends Work> List<MediaCodec.Result<O>> feed(
      MediaCodec<I, O> codec, List<? extends I> input) {
    List<MediaCodec.Result<O>> results = new ArrayList<>();
    for (I item : input) {
      while (!codec.offer(item)) {
        results.add(codec.receive());
      }
    }
    return results;
  }

  private static <O extends Work> List<O> items(List<MediaCodec.Result<O>> results) {
    return results.stream()
        .flatMap(
            result ->
                result instanceof MediaCodec.Output<O>(O item) ? Stream.of(item) : Stream.empty())
        .toList();
  }

  /** Moving noise, which takes all the bits that it is given. */
  private static List<VideoFrame> pictures(
      BlockPool pool, PixelFormat pixels, int width, int from, int count) {
    return IntStream.range(from, from + count)
        .mapToObj(
            index -> {
              VideoFrame frame =
                  VideoFrame.allocate(
                      pool, MediaFormat.rawVideo(pixels, width, HEIGHT), index * 40_000L, 40_000);
              Random random = new Random(index);
              MemorySegment all = frame.block().memory();
              LongStream.range(0, all.byteSize())
                  .forEach(at -> all.set(JAVA_BYTE, at, (byte) (100 + random.nextInt(24))));
              return frame;
            })
        .toList();
  }

  @Test
  void blockingUseGivesAFormatAndThenEveryFrameInOrder() {
    List<MediaCodec.Result<Frame>> results =
        run(sandbox.createDecoder(sampleVideo()), Media.packets(CORDON, Product.SAMPLE, 0));

    assertThat(results.getFirst())
        .isInstanceOfSatisfying(
            MediaCodec.FormatChanged.class,
            changed ->
                assertThat(ColorAspects.of(changed.format()))
                    .isEqualTo(new ColorAspects(1, 1, 1, ColorAspects.RANGE_LIMITED)));
    assertThat(items(results))
        .extracting(Frame::timeUs)
        .isEqualTo(IntStream.range(0, 90).mapToObj(index -> Math.round(index * 1e6 / 30)).toList());
  }

  @Test
  void callbackUseGivesTheSameFrames() throws Exception {
    MediaCodec<Packet, Frame> decoder = sandbox.createDecoder(sampleVideo());
    List<Media.Picture> pictures = new ArrayList<>();
    CompletableFuture<List<Media.Picture>> done = new CompletableFuture<>();
    decoder.setCallback(
        new MediaCodec.Callback<>() {
          @Override
          public void onOutput(Frame frame) {
            try (frame) {
              pictures.add(Media.Picture.of(frame));
            }
          }

          @Override
          public void onEndOfStream() {
            done.complete(pictures);
          }

          @Override
          public void onError(RuntimeException failure) {
            done.completeExceptionally(failure);
          }
        });
    Media.packets(CORDON, Product.SAMPLE, 0).forEach(decoder::queue);
    decoder.drain();

    assertThat(done.get()).hasSize(90).isEqualTo(Media.pictures(CORDON, Product.SAMPLE));
  }

  @Test
  void flushDropsWhatIsOnItsWayAndUndoesADrain() {
    List<Packet> packets = Media.packets(CORDON, Product.SAMPLE, 0);
    List<Media.Picture> expected = Media.pictures(CORDON, Product.SAMPLE);
    MediaCodec<Packet, Frame> decoder = sandbox.createDecoder(sampleVideo());
    feed(decoder, packets.subList(0, 50));

    for (int pass = 0; pass < 2; pass++) {
      decoder.flush();
      assertThat(items(run(decoder, packets))).map(Media.Picture::of).isEqualTo(expected);
      assertThatThrownBy(() -> decoder.offer(packets.getFirst()))
          .isInstanceOf(IllegalStateException.class);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {MediaTypes.VIDEO_AVC, MediaTypes.VIDEO_VP8, MediaTypes.VIDEO_VP9})
  void sizeChangeInMidStreamIsAnnouncedAndLosesNoFrame(String type) {
    List<Packet> stream = new ArrayList<>();
    MediaFormat firstFormat = null;
    for (int width : List.of(WIDTH, WIDTH / 2)) {
      MediaCodec<Frame, Packet> encoder =
          sandbox.createEncoder(MediaFormat.video(type, width, HEIGHT));
      List<Packet> packets =
          items(
              run(
                  encoder,
                  pictures(encoder.blockPool(), PixelFormat.NV12, width, stream.size(), 5)));
      Packet head = packets.getFirst();
      stream.add(
          new Packet(
              0,
              head.data(),
              head.timeUs(),
              head.decodeTimeUs(),
              head.durationUs(),
              head.flags(),
              encoder.outputFormat().only(Keys.CSD_0, Keys.CSD_1)));
      stream.addAll(packets.subList(1, packets.size()));
      firstFormat = firstFormat == null ? encoder.outputFormat() : firstFormat;
    }

    List<MediaCodec.Result<Frame>> results = run(sandbox.createDecoder(firstFormat), stream);

    assertThat(items(results)).hasSize(10);
    assertThat(results.get(6))
        .isInstanceOfSatisfying(
            MediaCodec.FormatChanged.class,
            changed -> assertThat(changed.format().require(Keys.WIDTH)).isEqualTo(WIDTH / 2));
  }

  @ParameterizedTest
  @ValueSource(strings = {MediaTypes.VIDEO_AVC, MediaTypes.VIDEO_VP8, MediaTypes.VIDEO_VP9})
  void parametersTakeEffectFromTheNextFrame(String type) {
    MediaCodec<Frame, Packet> encoder =
        sandbox.createEncoder(
            MediaFormat.video(type, WIDTH, HEIGHT)
                .with(Keys.BITRATE, 1_200_000)
                .with(Keys.FRAME_RATE, 25.0));
    List<MediaCodec.Result<Packet>> results =
        feed(encoder, pictures(encoder.blockPool(), PixelFormat.I420, WIDTH, 0, 20));
    encoder.setParameters(MediaFormat.EMPTY.with(Keys.REQUEST_SYNC_FRAME, 0));
    results.addAll(feed(encoder, pictures(encoder.blockPool(), PixelFormat.I420, WIDTH, 20, 30)));
    encoder.setParameters(MediaFormat.EMPTY.with(Keys.VIDEO_BITRATE, 200_000));
    results.addAll(run(encoder, pictures(encoder.blockPool(), PixelFormat.I420, WIDTH, 50, 50)));
    List<Packet> packets = items(results);

    assertThat(packets).hasSize(100);
    assertThat(packets.subList(19, 22))
        .extracting(Packet::isKeyFrame)
        .containsExactly(false, true, false);
    assertThat(packets.subList(50, 100).stream().mapToLong(Packet::sizeBytes).sum())
        .isLessThan(packets.subList(0, 50).stream().mapToLong(Packet::sizeBytes).sum() / 2);
  }

  @Test
  void parameterThatCannotBeHonouredFailsTheStream() {
    MediaCodec<Packet, Frame> decoder = sandbox.createDecoder(sampleVideo());
    decoder.setParameters(MediaFormat.EMPTY.with(Keys.VIDEO_BITRATE, 1));
    assertThatThrownBy(decoder::receive)
        .isInstanceOf(MediaException.class)
        .hasMessageContaining("video-bitrate");
  }

  @Test
  void framesOfAnotherSandboxReachAnEncoderWhole() {
    MediaCodec<Frame, Packet> encoder =
        sandbox.createEncoder(MediaFormat.audio(MediaTypes.AUDIO_RAW, 44_100, 2));
    ByteArrayOutputStream encoded = new ByteArrayOutputStream();
    try (FrameReader<AudioFrame> reader = CORDON.readAudio(Product.SAMPLE)) {
      List<AudioFrame> frames =
          Stream.generate(reader::read)
              .takeWhile(Optional::isPresent)
              .map(Optional::orElseThrow)
              .toList();
      items(run(encoder, frames)).forEach(packet -> encoded.writeBytes(packet.data().toArray()));
    }
    assertThat(encoded.toByteArray())
        .isNotEmpty()
        .isEqualTo(Media.bytes(CORDON.readAudio(Product.SAMPLE)));
  }

  @Test
  void listFindsCodecsByTheirLimitsAndSaysWhyNoneFits() {
    MediaCodecList codecs = CORDON.codecs();
    assertThat(codecs.findDecoder(sampleVideo(), CodecChoice.SOFTWARE_ONLY))
        .map(MediaCodecInfo::name)
        .contains("c2.cordon.avc.decoder");
    assertThat(
            codecs.findEncoder(
                MediaFormat.audio(MediaTypes.AUDIO_OPUS, 44_100, 2), CodecChoice.BEST))
        .isEmpty();
    assertThatThrownBy(
            () -> sandbox.createEncoder(MediaFormat.video(MediaTypes.VIDEO_AVC, 161, 96)))
        .hasMessageContaining("multiples of 2x2, not 161x96");
    assertThatThrownBy(
            () -> sandbox.createDecoder(MediaFormat.video(MediaTypes.VIDEO_AVC, 8_192, 8_192)))
        .hasMessageContaining("pixels a frame");
  }
}
