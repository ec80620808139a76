package dev.cordon.internal.job.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.internal.job.read.SampledPackets.Skipping;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The videos here have ten frames a second, and a frame is named by its number. */
class SampledPacketsTest {
  private static final long FRAME_US = 100_000;
  private static final Bytes DATA = Bytes.copyOf(new byte[1]);

  private final List<Packet> track = new ArrayList<>();
  private final List<Packet> sent = new ArrayList<>();
  private int position;
  private int readCount;

  private void add(int frame, boolean isKey) {
    long timeUs = frame * FRAME_US;
    int flags = isKey ? Packet.KEY_FRAME : 0;
    track.add(new Packet(0, DATA, timeUs, timeUs, FRAME_US, flags, MediaFormat.EMPTY));
  }

  private void addGroups(int frameCount, int groupSize) {
    IntStream.range(0, frameCount).forEach(frame -> add(frame, frame % groupSize == 0));
  }

  private Optional<Packet> read() {
    readCount++;
    return position < track.size() ? Optional.of(track.get(position++)) : Optional.empty();
  }

  private void seek(long timeUs) {
    position =
        IntStream.range(0, track.size())
            .filter(at -> track.get(at).isKeyFrame() && track.get(at).timeUs() <= timeUs)
            .max()
            .orElse(0);
  }

  /** Returns the runs, with brackets around each frame that is only decoded. */
  private List<String> runsFor(SampleTimes times) {
    PacketRuns runs =
        new SampledPackets(this::read, this::seek, MediaFormat.EMPTY, times, 0, Skipping.FRAMES)
            .runs();
    List<String> texts = new ArrayList<>();
    do {
      List<String> names = new ArrayList<>();
      for (Optional<Packet> next = runs.next(); next.isPresent(); next = runs.next()) {
        long frame = next.get().timeUs() / FRAME_US;
        names.add(next.get().isDecodeOnly() ? "(" + frame + ")" : Long.toString(frame));
        sent.add(next.get());
      }
      texts.add(String.join(" ", names));
    } while (runs.startNextRun());
    return texts;
  }

  private static SampleTimes everyFrames(int count) {
    return SampleTimes.every((double) count * FRAME_US, 0);
  }

  @Test
  void onlyTheWayFromAKeyFrameToEachSampleIsDecoded() {
    addGroups(30, 5);

    assertThat(runsFor(everyFrames(11))).containsExactly("0", "(10) 11", "(20) (21) 22");
  }

  @Test
  void samplesInOneGroupShareOneRun() {
    addGroups(9, 100);

    assertThat(runsFor(everyFrames(3))).containsExactly("0 (1) (2) 3 (4) (5) 6");
  }

  @Test
  void frameThatLeadsAnOpenGroupTakesTheGroupBefore() {
    for (int frame : new int[] {0, 2, 1, 4, 3, 6, 5, 8, 7, 10, 9}) {
      add(frame, frame % 4 == 0);
    }

    assertThat(runsFor(everyFrames(7))).containsExactly("0", "(4) (3) (6) (5) (8) 7");
  }

  @Test
  void farSamplesAreSoughtAndNothingIsDecodedTwice() {
    addGroups(6000, 20);

    assertThat(runsFor(everyFrames(2001)))
        .containsExactly("0", "(2000) 2001", "(4000) (4001) 4002");
    assertThat(readCount).isLessThan(300);
  }

  @Test
  void readingEndsAfterTheLastSample() {
    addGroups(6000, 6000);

    assertThat(runsFor(SampleTimes.spread(1, 0, 4 * FRAME_US))).containsExactly("(0) (1) 2");
    assertThat(readCount).isLessThan(100);
  }

  @Test
  void headersOfSkippedPacketsReachTheDecoder() {
    addGroups(20, 5);
    MediaFormat header = MediaFormat.EMPTY.with(Keys.CSD_0, DATA);
    track.set(5, track.get(5).withExtras(header));

    assertThat(runsFor(everyFrames(10))).containsExactly("0", "10");
    assertThat(sent.getLast().extras()).isEqualTo(header);
  }
}
