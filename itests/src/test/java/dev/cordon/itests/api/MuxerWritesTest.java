package dev.cordon.itests.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.MediaMuxer;
import dev.cordon.Sandbox;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.media.Contents;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class MuxerWritesTest {
  @AutoClose private static final Cordon CORDON = Cordon.start();

  /** Each write is a round trip to the worker, and FFmpeg would make one for each packet. */
  @Test
  void packetsThatComeTogetherAreWrittenTogether() {
    List<Packet> packets = Media.packets(CORDON, Product.SAMPLE, 1);
    MediaFormat audio = CORDON.probe(Product.SAMPLE).tracks().get(1).format();
    AtomicInteger writeCount = new AtomicInteger();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    OutputStream counted =
        new FilterOutputStream(file) {
          @Override
          public void write(byte[] bytes, int offset, int length) {
            writeCount.incrementAndGet();
            file.write(bytes, offset, length);
          }
        };

    try (Sandbox sandbox = CORDON.openSandbox()) {
      MediaMuxer muxer =
          sandbox.createMuxer(
              Contents.of("adts", List.of(audio), Map.of()), Destination.of("out.aac", counted));
      packets.forEach(packet -> muxer.write(packet.withTrack(0)));
      muxer.finish();
    }

    assertThat(file.size())
        .isEqualTo(packets.stream().mapToLong(packet -> 7 + packet.sizeBytes()).sum());
    assertThat(writeCount.get()).isLessThan(packets.size() / 2);
  }
}
