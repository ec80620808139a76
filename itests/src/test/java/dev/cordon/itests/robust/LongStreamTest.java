package dev.cordon.itests.robust;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@Slow
class LongStreamTest {
  private static final int SLACK_MIB = 60;

  @Test
  void commandAndWorkerHoldNoMoreAtTheEndThanNearTheStart() throws Exception {
    Process command =
        Run.cordonCommand("decode", "-").redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
    try (OutputStream input = command.getOutputStream()) {
      input.write(endlessWaveHeader());
      feed(input, 100);
      List<Long> pids =
          Stream.concat(Stream.of(command.toHandle()), command.children())
              .filter(process -> process.equals(command.toHandle()) || isWorker(process))
              .map(ProcessHandle::pid)
              .toList();
      List<Footprint> before = pids.stream().map(Footprint::of).toList();
      feed(input, 500);

      assertThat(pids).hasSizeGreaterThan(1);
      for (int index = 0; index < pids.size(); index++) {
        Footprint.of(pids.get(index)).assertNoMoreThan(before.get(index), SLACK_MIB);
      }
    }
    assertThat(command.waitFor()).isZero();
  }

  private static boolean isWorker(ProcessHandle process) {
    return process.info().commandLine().orElse("").contains("-XX:-UseContainerSupport");
  }

  private static void feed(OutputStream input, int mebibytes) throws IOException {
    byte[] silence = new byte[1 << 20];
    for (int count = 0; count < mebibytes; count++) {
      input.write(silence);
    }
  }

  /** Eight channels of 16 bits at 192 kHz, whose length is not known. */
  private static byte[] endlessWaveHeader() {
    return ByteBuffer.allocate(44)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("RIFF".getBytes(StandardCharsets.US_ASCII))
        .putInt(-1)
        .put("WAVEfmt ".getBytes(StandardCharsets.US_ASCII))
        .putInt(16)
        .putShort((short) 1)
        .putShort((short) 8)
        .putInt(192_000)
        .putInt(192_000 * 16)
        .putShort((short) 16)
        .putShort((short) 16)
        .put("data".getBytes(StandardCharsets.US_ASCII))
        .putInt(-1)
        .array();
  }
}
