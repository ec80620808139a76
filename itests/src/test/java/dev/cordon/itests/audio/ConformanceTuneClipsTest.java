package dev.cordon.itests.audio;

import dev.cordon.itests.support.ConformanceClips;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ConformanceTuneClipsTest {
  /** The square lead plays the key 69 for a second. */
  private static final String NOTE = "00C050 0090457F 8140804500";

  @Test
  void shippedTunesAreTheOnesThatWeWrite() throws IOException {
    ConformanceClips.assertShipped("type-0.mid", Scores.midi(0, NOTE));
    ConformanceClips.assertShipped("type-1.mid", Scores.midi(1, "00FF510307A120", NOTE));
    ConformanceClips.assertShipped(
        "dls-1.xmf", Scores.xmf(false, Scores.midi(0, NOTE), Scores.dls(1, 0, 0x50, 700)));
    ConformanceClips.assertShipped(
        "dls-2.mxmf", Scores.xmf(true, Scores.midi(0, NOTE), Scores.dls(2, 0, 0x50, 700)));
    ConformanceClips.assertShipped(
        "tune.ota",
        new Bits()
            .put(
                "00000010 0100101 0 0011101 001 0000 00000001 000 00 0000 00000010 100 01100 001"
                    + " 1010 010 00 00000000")
            .toBytes()
            .toArray());
  }
}
