package dev.cordon.sandbox.wire;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.media.AudioFrame;
import dev.cordon.media.Block;
import dev.cordon.media.Bytes;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import dev.cordon.media.Work;
import dev.cordon.sandbox.memory.Mapping;
import dev.cordon.sandbox.memory.SharedBlock;
import dev.cordon.sandbox.memory.SharedBlockPool;
import dev.cordon.sandbox.os.OperatingSystem;
import dev.cordon.sandbox.os.SharedMemory;
import dev.cordon.spi.AcceptedFormats;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Two ends of the protocol in one process, on real shared memory. */
class MessageCoderTest {
  private static final long SHARED_BYTES = 1 << 20;

  @AutoClose
  private final SharedMemory workerFile =
      OperatingSystem.current().createSharedMemory("worker", SHARED_BYTES);

  @AutoClose
  private final SharedMemory hostFile =
      OperatingSystem.current().createSharedMemory("host", SHARED_BYTES);

  private final SharedBlockPool workerPool = new SharedBlockPool(map(workerFile, true));
  private final BlockLedger hostLedger =
      new BlockLedger(new SharedBlockPool(map(hostFile, true)), map(workerFile, false));
  private final MessageCoder worker =
      new MessageCoder(new BlockLedger(workerPool, map(hostFile, false)));
  private final MessageCoder host = new MessageCoder(hostLedger);

  private static Mapping map(SharedMemory file, boolean writable) {
    return new Mapping(file.map(writable), /* guarded= */ true);
  }

  private ByteBuffer outputOfTwoFrames() {
    try (VideoFrame picture =
            VideoFrame.allocate(workerPool, MediaFormat.rawVideo(PixelFormat.I420, 33, 17), 5, 1);
        AudioFrame sound =
            AudioFrame.allocate(
                workerPool, MediaFormat.rawAudio(PcmEncoding.S24, 8000, 2), 100, 7)) {
      picture.plane(0).data().fill((byte) 9);
      return joined(
          worker.encode(
              new Envelope(
                  1, new Message.Output(List.of(picture, sound), List.of("lost"), 2, false))));
    }
  }

  static Stream<Message> messages() {
    MediaFormat format =
        MediaFormat.video("video/avc", 2, 2)
            .with(Keys.FRAME_RATE, 29.97)
            .with(Keys.DURATION_US, 1L)
            .with(Keys.CSD_0, Bytes.copyOf(new byte[] {1}));
    Packet packet =
        new Packet(1, Bytes.copyOf(new byte[5000]), 2, Work.NO_TIME, 4, Packet.KEY_FRAME, format);
    Contents contents = Contents.of("mp4", List.of(format), Map.of("title", "\u0645\uD83C\uDFAC"));
    return Stream.of(
        Message.Command.FLUSH,
        new Message.SelfTest("folder", 1),
        new Message.OpenCodec(
            Message.Role.ENCODER, "bundle", "name", format, 3, AcceptedFormats.ALL),
        new Message.Exchange(
            List.of(new Step.Input(packet), new Step.Parameters(format), new Step.Drain())),
        new Message.OpenExtractor(
            -1, true, new AcceptedFormats(Optional.of(Set.of("mp4", "video/avc")))),
        new Message.Select(Set.of(0, 2)),
        new Message.Seek(-3),
        new Message.OpenMuxer(contents, true),
        new Message.Mux(List.of(packet)),
        new Message.ReadBytes(1, 2),
        new Message.Spool(),
        new Message.Done(),
        new Message.Failure(MediaException.Kind.IO, "why"),
        new Message.Opened(format),
        new Message.Described(contents),
        new Message.Output(List.of(packet), List.of("lost"), 3, true),
        new Message.Data(Bytes.EMPTY),
        new Message.Size(9),
        new Message.Findings(List.of("read")));
  }

  @ParameterizedTest
  @MethodSource("messages")
  void messageArrivesAsItWasSent(Message message) {
    assertThat(host.decode(joined(worker.encode(new Envelope(7, message)))))
        .isEqualTo(new Envelope(7, message));
  }

  @Test
  void bytesOfAFileCrossInABlockThatComesBack() {
    try (SharedBlock block = workerPool.allocate(3)) {
      block.copyFrom(MemorySegment.ofArray(new byte[] {4, 5, 6}));
      ByteBuffer sent = joined(worker.encode(new Envelope(1, new Message.WriteBytes(9, block, 2))));

      Message.WriteBytes write = (Message.WriteBytes) host.decode(sent).message();

      try (Block received = write.block()) {
        assertThat(write).isEqualTo(new Message.WriteBytes(9, received, 2));
        assertThat(Bytes.copyOf(received.memory()).toArray()).containsExactly(4, 5, 6);
      }
    }
    assertThat(workerPool.isUnused()).isFalse();
    worker.decode(joined(host.encode(new Envelope(1, new Message.Done()))));
    assertThat(workerPool.isUnused()).isTrue();
  }

  /** There are more formats than a coder remembers, some too large for it, and near twins. */
  @Test
  void eachFrameKeepsItsOwnFormatHoweverFormatsRecur() {
    List<MediaFormat> formats =
        IntStream.range(0, 12)
            .mapToObj(
                index ->
                    MediaFormat.rawVideo(PixelFormat.I420, 16, 16 + index % 3)
                        .with(Keys.ICC_PROFILE, Bytes.copyOf(new byte[index / 3 * 400])))
            .toList();

    for (int index : new Random(1).ints(300, 0, formats.size()).toArray()) {
      try (VideoFrame sent = VideoFrame.allocate(workerPool, formats.get(index), index, 1)) {
        Message output = new Message.Output(List.of(sent), List.of("after"), 1, false);
        Message.Output arrived =
            (Message.Output) host.decode(joined(worker.encode(new Envelope(1, output)))).message();

        assertThat(((Frame) arrived.items().getFirst()).format()).isEqualTo(sent.format());
        assertThat(arrived.items().getFirst().timeUs()).isEqualTo(index);
        assertThat(arrived.warnings()).containsExactly("after");
      }
    }
  }

  @Test
  void frameCrossesAndComesBackByHandleAndItsMemoryReturnsWhenAllAreDone() {
    List<Work> items = ((Message.Output) host.decode(outputOfTwoFrames()).message()).items();
    VideoFrame picture = (VideoFrame) items.getFirst();
    assertThat(picture.plane(0).data().get(JAVA_BYTE, 0)).isEqualTo((byte) 9);
    assertThat(picture.plane(0).data().isReadOnly()).isTrue();

    Step back =
        ((Message.Exchange)
                worker
                    .decode(
                        joined(
                            host.encode(
                                new Envelope(
                                    2, new Message.Exchange(List.of(new Step.Input(picture)))))))
                    .message())
            .steps()
            .getFirst();
    items.forEach(item -> ((Frame) item).close());
    worker.decode(joined(host.encode(new Envelope(2, Message.Command.FLUSH))));
    assertThat(workerPool.isUnused()).isFalse();

    back.release();
    assertThat(workerPool.isUnused()).isTrue();
  }

  @Test
  void damagedMessageIsRefusedOrHoldsOnlyFramesThatCanBeRead() {
    byte[] sound = MemorySegment.ofBuffer(outputOfTwoFrames()).toArray(JAVA_BYTE);
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      byte[] damaged =
          Arrays.copyOf(sound, trial % 10 == 0 ? random.nextInt(sound.length) + 1 : sound.length);
      for (int change = random.nextInt(3); change >= 0; change--) {
        damaged[random.nextInt(damaged.length)] =
            (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(3) - 1);
      }
      try {
        if (host.decode(ByteBuffer.wrap(damaged)).message() instanceof Message.Output output) {
          output.items().stream()
              .filter(Frame.class::isInstance)
              .forEach(
                  frame ->
                      assertThat(((Frame) frame).toByteArray())
                          .hasSizeLessThanOrEqualTo((int) SHARED_BYTES));
        }
      } catch (ProtocolException expected) {
        refused++;
      }
      hostLedger.settle();
    }
    assertThat(refused).isBetween(5_000, 19_999);
  }

  @ParameterizedTest
  @MethodSource("messages")
  void damagedMessageOfAnyKindIsReadOrRefusedAsABreach(Message message) {
    byte[] sound =
        MemorySegment.ofBuffer(joined(worker.encode(new Envelope(7, message)))).toArray(JAVA_BYTE);
    Random random = new Random(2);
    int refused = 0;
    for (int trial = 0; trial < 2_000; trial++) {
      byte[] damaged = sound.clone();
      for (int change = random.nextInt(3); change >= 0; change--) {
        int near = random.nextInt(Math.min(damaged.length, 200));
        damaged[random.nextBoolean() ? near : damaged.length - 1 - near] =
            (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(3) - 1);
      }
      try {
        host.decode(ByteBuffer.wrap(damaged));
      } catch (ProtocolException expected) {
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  private static ByteBuffer joined(List<ByteBuffer> parts) {
    ByteBuffer whole = ByteBuffer.allocate(parts.stream().mapToInt(ByteBuffer::remaining).sum());
    parts.forEach(whole::put);
    return whole.flip();
  }
}
