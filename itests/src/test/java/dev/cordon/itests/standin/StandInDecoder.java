package dev.cordon.itests.standin;

import dev.cordon.media.BlockPool;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.VideoFrame;
import dev.cordon.spi.CodecComponent;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * FFmpeg's decoder, with a vendor's faults. Those that come late are past the end of a trial's
 * clip.
 */
record StandInDecoder(CodecComponent<Packet, Frame> engine, Set<String> traits, BlockPool pool)
    implements CodecComponent<Packet, Frame> {
  private static final long LATE_US = 1_500_000;
  private static final long PACE_NS = 10_000_000;

  @Override
  public MediaFormat outputFormat() {
    return engine.outputFormat();
  }

  @Override
  public void process(Packet input, Consumer<Frame> output) {
    if (input.timeUs() >= LATE_US && traits.contains("crashes-late")) {
      Runtime.getRuntime().halt(134);
    }
    while (input.timeUs() >= LATE_US && traits.contains("hangs-late")) {
      LockSupport.park();
    }
    if (traits.contains("paced")) {
      // Waits for the clock's next tick, so it does 100 frames a second on any machine.
      LockSupport.parkNanos(PACE_NS - Math.floorMod(System.nanoTime(), PACE_NS));
    }
    engine.process(input, frame -> output.accept(spoiled((VideoFrame) frame)));
  }

  @Override
  public void drain(Consumer<Frame> output) {
    engine.drain(frame -> output.accept(spoiled((VideoFrame) frame)));
  }

  private Frame spoiled(VideoFrame frame) {
    if (!traits.contains("grey") && !(traits.contains("grey-late") && frame.timeUs() >= LATE_US)) {
      return frame;
    }
    try (frame) {
      VideoFrame grey =
          VideoFrame.allocate(pool, frame.format(), frame.timeUs(), frame.durationUs());
      grey.block().memory().fill((byte) 128);
      return grey;
    }
  }

  @Override
  public void flush() {
    engine.flush();
  }

  @Override
  public void close() {
    engine.close();
  }
}
