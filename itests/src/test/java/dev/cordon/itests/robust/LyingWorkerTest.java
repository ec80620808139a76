package dev.cordon.itests.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import dev.cordon.Limit;
import dev.cordon.MediaCodec;
import dev.cordon.Sandbox;
import dev.cordon.Settings;
import dev.cordon.internal.boot.RoguePlatform;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Rogue;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.BlockPool;
import dev.cordon.media.Bytes;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import dev.cordon.media.Work;
import dev.cordon.sandbox.memory.Mapping;
import dev.cordon.sandbox.memory.SharedBlockPool;
import dev.cordon.sandbox.os.OperatingSystem;
import dev.cordon.sandbox.os.SharedMemory;
import dev.cordon.sandbox.wire.BlockLedger;
import dev.cordon.sandbox.wire.Envelope;
import dev.cordon.sandbox.wire.Message;
import dev.cordon.sandbox.wire.MessageCoder;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A real worker that has been taken over, and writes past Cordon's code to its socket. {@code
 * -Dlies=300} is the long form.
 */
class LyingWorkerTest {
  /** The first session of a worker. */
  private static final int SESSION = 1;

  @AutoClose private static RoguePlatform platform;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    platform =
        new RoguePlatform(
            Settings.fromEnvironment()
                .withWorkerReuse(false)
                .withWarmWorkers(0)
                .with(Limit.STALL_SECONDS, 3)
                .with(Limit.WORKER_MEMORY_MIB, 512)
                .with(Limit.WORKER_THREADS, 100)
                .with(Limit.MAX_PACKET_MIB, 1)
                .with(Limit.MAX_METADATA_MIB, 1),
            Product.TEST_CLASSES,
            folder);
  }

  private static byte[] framed(int session, Message message) {
    return framed(session, unused -> message);
  }

  private static byte[] framed(int session, Function<BlockPool, Message> message) {
    try (SharedMemory file = OperatingSystem.current().createSharedMemory("lies", 1 << 20);
        Mapping mapping = new Mapping(file.map(/* writable= */ true), /* guarded= */ false);
        Mapping others = new Mapping(file.map(/* writable= */ false), /* guarded= */ false)) {
      ByteBuffer bytes = ByteBuffer.allocate(4096).position(Integer.BYTES);
      SharedBlockPool pool = new SharedBlockPool(mapping);
      new MessageCoder(new BlockLedger(pool, others))
          .encode(new Envelope(session, message.apply(pool)))
          .forEach(bytes::put);
      return Arrays.copyOf(
          bytes.order(ByteOrder.LITTLE_ENDIAN).putInt(0, bytes.position() - Integer.BYTES).array(),
          bytes.position());
    }
  }

  private static Message output(int finishedSteps, Work... items) {
    return new Message.Output(List.of(items), List.of(), finishedSteps, false);
  }

  private static byte[] picture() {
    return framed(
        SESSION,
        pool ->
            output(
                0,
                VideoFrame.allocate(pool, MediaFormat.rawVideo(PixelFormat.GRAY, 64, 64), 0, 1)));
  }

  /**
   * Changes a field of {@link #picture()}, counted in bytes from the end: its block's origin,
   * handle, offset or size.
   */
  private static byte[] pictureWith(int fromEnd, long value, int lengthBytes) {
    byte[] bytes = picture();
    System.arraycopy(
        ByteBuffer.allocate(Long.BYTES).putLong(value).array(),
        Long.BYTES - lengthBytes,
        bytes,
        bytes.length - fromEnd,
        lengthBytes);
    return bytes;
  }

  static Stream<Arguments> lies() {
    byte[] none = {};
    return Stream.of(
        Arguments.of("say", new byte[] {0, 0, 0, 4}, "max-packet-mib"),
        Arguments.of("say", pictureWith(70, '0', 1), "not lent"),
        Arguments.of("say", pictureWith(61, 1L << 40, 8), "outside the shared memory"),
        Arguments.of("say", pictureWith(53, 64, 8), "was ended"),
        Arguments.of("say", framed(SESSION, output(7)), "never given"),
        Arguments.of("say", framed(SESSION, new Message.ReadBytes(0, 1)), "not due"),
        Arguments.of("say", framed(9, new Message.Done()), "no session"),
        Arguments.of("shout", framed(SESSION, output(1)), "was ended"),
        Arguments.of("mutter", framed(SESSION, output(0)), "stall-seconds"),
        Arguments.of("log", none, "stall-seconds"),
        Arguments.of("threads", none, "worker-threads"),
        Arguments.of("hide-memory", none, "worker-memory-mib"));
  }

  @Slow
  @ParameterizedTest
  @MethodSource("lies")
  void lieEndsTheWorkerWithATypedFailure(String action, byte[] bytes, String words) {
    assertThat(outcomeOf(action, bytes)).contains(words);
  }

  @Test
  @Timeout(value = 1, unit = TimeUnit.HOURS)
  void seededLiesEndInFramesOrATypedFailure() {
    for (int seed = 0; seed < Integer.getInteger("lies", 2); seed++) {
      ByteArrayOutputStream said = new ByteArrayOutputStream();
      Random random = new Random(new SplittableRandom(seed).nextLong());
      byte[] lie = picture();
      lie[4 + random.nextInt(lie.length - 4)] =
          (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(3) - 1);
      said.writeBytes(lie);
      said.writeBytes(
          framed(SESSION, new Message.Failure(MediaException.Kind.MALFORMED, "that is all")));
      assertThat(outcomeOf("say", said.toByteArray()))
          .as("seed %d", seed)
          .matches(".*(that is all|was ended|the setting).*");
    }
  }

  private static String outcomeOf(String action, byte[] bytes) {
    try (Sandbox sandbox = platform.cordon().openSandbox()) {
      MediaCodec<Packet, Frame> codec = sandbox.createDecoder(Rogue.format(action));
      codec.offer(Packet.of(Bytes.copyOf(bytes.length == 0 ? new byte[1] : bytes), 0, 0));
      codec.drain();
      return catchThrowableOfType(
              MediaException.class,
              () -> {
                while (true) {
                  if (codec.receive() instanceof MediaCodec.Output<Frame>(Frame frame)) {
                    assertThat(frame.toByteArray()).hasSize((int) frame.sizeBytes());
                    frame.close();
                  }
                }
              })
          .getMessage();
    }
  }

  @Test
  void frameThatChangesWhileItIsReadKeepsItsShape() {
    try (Sandbox sandbox = platform.cordon().openSandbox()) {
      MediaCodec<Packet, Frame> codec = sandbox.createDecoder(Rogue.format("scribble"));
      codec.offer(Rogue.TRIGGER);
      codec.receive();
      Frame frame = ((MediaCodec.Output<Frame>) codec.receive()).item();
      String first = Media.md5(frame.toByteArray());
      await().until(() -> !Media.md5(frame.toByteArray()).equals(first));
      assertThat(frame.toByteArray()).hasSize(1024 * 1024);
    }
  }

  @Slow
  @Test
  void busyLoopThatGivesResultsEndsAtTheJobsProcessorTime(@TempDir Path folder) throws Exception {
    try (RoguePlatform strict =
            new RoguePlatform(
                Settings.fromEnvironment().withWarmWorkers(0).with(Limit.JOB_CPU_SECONDS, 3),
                Product.TEST_CLASSES,
                folder);
        Sandbox sandbox = strict.cordon().openSandbox()) {
      MediaCodec<Packet, Frame> codec = sandbox.createDecoder(Rogue.format("endless"));
      codec.offer(Rogue.TRIGGER);
      assertThatThrownBy(
              () -> {
                while (true) {
                  if (codec.receive() instanceof MediaCodec.Output<Frame>(Frame frame)) {
                    frame.close();
                  }
                }
              })
          .hasMessageContaining("job-cpu-seconds");
    }
  }
}
