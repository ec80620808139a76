package dev.cordon.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.media.BlockPool;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import dev.cordon.sandbox.wire.Step;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** On Java 21, a virtual thread that waited in a monitor would keep one of 256 carrier threads. */
class VirtualThreadsTest {
  private static final int CODEC_COUNT = 2000;

  @Test
  void moreThreadsCanWaitForCodecsThanThereAreCarriers() throws InterruptedException {
    CountDownLatch waiting = new CountDownLatch(CODEC_COUNT);
    List<RemoteCodec<Packet, Frame>> codecs =
        Stream.generate(() -> codecOn(new SilentChannel(waiting))).limit(CODEC_COUNT).toList();
    try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
      try {
        for (RemoteCodec<Packet, Frame> codec : codecs) {
          var unused = threads.submit(codec::receive);
        }

        assertThat(waiting.await(1, TimeUnit.MINUTES)).isTrue();
      } finally {
        codecs.forEach(RemoteCodec::close);
      }
    }
  }

  private static RemoteCodec<Packet, Frame> codecOn(CodecChannel channel) {
    return new RemoteCodec<>(
        new RemoteCodec.Link(
            new CodecLock(), channel, new Warnings(), MediaFormat.EMPTY, null, unused -> {}),
        Frame.class,
        "test",
        MediaLimits.usual(),
        unused -> {});
  }

  /** Is always at work, and never gives anything. */
  private record SilentChannel(CountDownLatch asked) implements CodecChannel {
    @Override
    public boolean isIdle() {
      asked.countDown();
      return false;
    }

    @Override
    public boolean hasRoom() {
      return false;
    }

    @Override
    public MediaException failure() {
      return null;
    }

    @Override
    public Work peek() {
      return null;
    }

    @Override
    public BlockPool blockPool() {
      throw new UnsupportedOperationException();
    }

    @Override
    public void submit(Step step) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Work take() {
      throw new UnsupportedOperationException();
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
