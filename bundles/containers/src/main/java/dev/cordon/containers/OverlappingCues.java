package dev.cordon.containers;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * MP4 shows one cue at a time. So where cues overlap, this cuts them at each start and end, and
 * gives each piece the lines of all that show then.
 */
final class OverlappingCues {
  /** No screen holds more, and each piece repeats them all. */
  private static final int MAX_SHOWN = 16;

  private final Consumer<Cue> output;
  private final List<Cue> showing = new ArrayList<>();
  private long writtenUs;

  OverlappingCues(Consumer<Cue> output) {
    this.output = output;
  }

  /** Takes cues in the order of their starts. */
  void accept(Cue cue) {
    writeUpTo(cue.startUs());
    // An effect in ASS is often one text on several layers.
    boolean repeats =
        showing.stream()
            .anyMatch(other -> other.text().equals(cue.text()) && other.endUs() >= cue.endUs());
    if (cue.endUs() > writtenUs && !repeats) {
      if (showing.size() == MAX_SHOWN) {
        showing.removeFirst();
      }
      showing.add(cue);
    }
  }

  /** Writes all that is held. */
  void flush() {
    writeUpTo(showing.stream().mapToLong(Cue::endUs).max().orElse(0));
  }

  private void writeUpTo(long timeUs) {
    while (!showing.isEmpty() && writtenUs < timeUs) {
      long endUs = showing.stream().mapToLong(Cue::endUs).reduce(timeUs, Math::min);
      Cue first = showing.getFirst();
      output.accept(
          new Cue(
              writtenUs,
              endUs,
              first.readOrder(),
              first.placement(),
              showing.stream().map(Cue::text).collect(Collectors.joining("{\\r}\\N"))));
      writtenUs = endUs;
      showing.removeIf(cue -> cue.endUs() <= endUs);
    }
    writtenUs = Math.max(writtenUs, timeUs);
  }
}
