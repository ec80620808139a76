package dev.cordon.internal.swap;

import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Work;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** All that swapping needs from outside, for one stream: what is installed, workers and a clock. */
interface Decoders {
  MediaFormat format();

  /** Returns what is installed now: the same object for as long as nothing changes. */
  Installation installation();

  /** Returns the decoders that could take the stream, the preferred first. */
  List<InstalledCodec> candidates(Installation among);

  /** Opens the first candidate that will open, and later gives it, or nothing, to {@code then}. */
  void open(List<InstalledCodec> candidates, Installation among, Consumer<Optional<Decoder>> then);

  /** Sees each input, so that a crash can be counted against its file. */
  void noteInput(Work item);

  /** Returns the most input that a vendor decoder's stream keeps for a replay. */
  long replayBytes();

  long nowNs();
}
