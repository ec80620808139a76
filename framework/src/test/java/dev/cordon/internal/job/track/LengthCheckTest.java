package dev.cordon.internal.job.track;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.internal.job.plan.TimeWindow;
import dev.cordon.media.Bytes;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import dev.cordon.media.Work;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LengthCheckTest {
  private static final Track VIDEO = new Track(3, MediaFormat.video(MediaTypes.VIDEO_AVC, 64, 48));
  private static final TimeWindow ALL = new TimeWindow(0, Long.MAX_VALUE);

  private static Packet frame(int number) {
    return new Packet(
        0, Bytes.copyOf(new byte[1]), number * 40_000L, Work.NO_TIME, 40_000, 0, MediaFormat.EMPTY);
  }

  /** The input has 100 frames in 4 s. */
  private static Optional<String> warning(TimeWindow window, IntStream written) {
    LengthCheck check = new LengthCheck(VIDEO, window, true);
    IntStream.range(0, 100).forEach(number -> check.noteRead(frame(number)));
    check.noteEnd(Work.NO_TIME);
    written.forEach(number -> check.noteWritten(frame(number)));
    return check.warning();
  }

  @Test
  void wholeTrackOrWholeCutGivesNoWarning() {
    assertThat(warning(ALL, IntStream.range(0, 100))).isEmpty();
    assertThat(warning(new TimeWindow(1_000_000, 3_000_000), IntStream.range(0, 50))).isEmpty();
  }

  @Test
  void shorterLongerAndMissingTracksAreToldOf() {
    assertThat(warning(ALL, IntStream.range(10, 100)))
        .contains("its video (track 3) plays for 4.00 s, but for 3.60 s in the result");
    assertThat(warning(ALL, IntStream.range(0, 110)).orElseThrow()).contains("for 4.40 s");
    assertThat(warning(ALL, IntStream.empty()).orElseThrow()).contains("is left out");
  }

  @Test
  void framesLostInTheMiddleAreToldOfButNotPairedFields() {
    assertThat(warning(ALL, IntStream.range(0, 100).filter(number -> number % 11 == 0)))
        .contains("its video (track 3) has 100 frames, but the result 10");
    assertThat(warning(ALL, IntStream.range(0, 50).map(number -> 2 * number))).isEmpty();
  }
}
