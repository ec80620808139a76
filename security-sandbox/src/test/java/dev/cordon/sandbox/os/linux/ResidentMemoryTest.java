package dev.cordon.sandbox.os.linux;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ResidentMemoryTest {
  @Test
  void mappingsThatGvisorCountsWholeAreLeftOut() {
    String smaps =
        """
        7f2748000000-7f2848000000 r--s 00000000 00:04 3      /memfd:cordon-host-frames (deleted)
        Size:            4194304 kB
        Rss:             4194304 kB
        Anonymous:             0 kB
        VmFlags: rd mr me ms\s
        7f2848000000-7f2948000000 rw-s 00000000 00:04 4      /memfd:cordon-worker-frames (deleted)
        Size:            4194304 kB
        Rss:                2048 kB
        Anonymous:             0 kB
        7f2987400000-7f298ff33000 r--s 00000000 00:0e 624    /opt/jdk/lib/modules
        Size:             142540 kB
        Rss:              142540 kB
        Anonymous:             0 kB
        c0000000-c3000000 rw-p 00000000 00:00 0\s
        Size:              49152 kB
        Rss:               10240 kB
        Anonymous:         10240 kB
        """;
    assertThat(ResidentMemory.ofMappings(smaps.lines().toList()))
        .isEqualTo(new ResidentMemory(10 << 20, 2 << 20, 12 << 20));
  }
}
