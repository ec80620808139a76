package dev.cordon.internal.job.read;

import dev.cordon.media.Packet;
import java.util.Optional;

/**
 * A decoder's input, as runs of packets that follow each other in the track. The decoder is drained
 * and flushed between two runs, since not every key frame makes it forget what came before.
 */
interface PacketRuns {
  /** Returns the run's next packet, or nothing at its end. */
  Optional<Packet> next();

  /** Moves on from a run that has ended, and returns false if it was the last. */
  default boolean startNextRun() {
    return false;
  }
}
