package dev.cordon.sandbox.os.linux;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.sandbox.os.ContainerMemory;
import dev.cordon.sandbox.os.ContainerMemory.Reading;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files are stand-ins for what each kind of container shows. */
class ControlGroupTest {
  private static final String UNIFIED = "30 24 0:26 / /sys/fs/cgroup rw - cgroup2 cgroup2 rw\n";

  @TempDir Path root;

  private void put(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.writeString(root.resolve(name), text);
  }

  private Optional<Reading> read() {
    return ControlGroup.find(root).flatMap(ContainerMemory::read);
  }

  @Test
  void versionTwoInANamespaceLeavesOutTheFileCacheButNotSharedMemory() throws IOException {
    put("proc/self/cgroup", "0::/\n");
    put("proc/self/mountinfo", UNIFIED);
    put("sys/fs/cgroup/memory.max", "1000\n");
    put("sys/fs/cgroup/memory.high", "max\n");
    put("sys/fs/cgroup/memory.current", "900\n");
    put(
        "sys/fs/cgroup/memory.stat",
        "anon 300\nfile 500\nshmem 200\ninactive_file 100\nactive_file 200\nslab_reclaimable 50\n");
    assertThat(read()).contains(new Reading(1000, 550));

    put("sys/fs/cgroup/memory.high", "800\n");
    assertThat(read()).contains(new Reading(800, 550));
  }

  @Test
  void tighterLimitOfAGroupAboveCounts() throws IOException {
    put("proc/self/cgroup", "0::/pod/app\n");
    put("proc/self/mountinfo", UNIFIED);
    put("sys/fs/cgroup/pod/memory.max", "1000\n");
    put("sys/fs/cgroup/pod/memory.current", "700\n");
    put("sys/fs/cgroup/pod/app/memory.max", "2000\n");
    put("sys/fs/cgroup/pod/app/memory.current", "100\n");
    assertThat(read()).contains(new Reading(1000, 700));
  }

  @Test
  void versionOneWithOnlyItsOwnPartMountedWinsOverAnEmptyVersionTwo() throws IOException {
    put("proc/self/cgroup", "4:memory:/docker/abc\n1:cpu,cpuacct:/docker/abc\n0::/\n");
    put(
        "proc/self/mountinfo",
        UNIFIED.replace("/sys/fs/cgroup", "/sys/fs/cgroup/unified")
            + "31 24 0:27 /docker/abc /sys/fs/cgroup/memory ro master:9 - cgroup cgroup"
            + " rw,memory\n");
    put("sys/fs/cgroup/memory/memory.limit_in_bytes", "1000\n");
    put("sys/fs/cgroup/memory/memory.usage_in_bytes", "600\n");
    assertThat(read()).contains(new Reading(1000, 600));

    put("sys/fs/cgroup/memory/memory.stat", "inactive_file 1\ntotal_inactive_file 250\n");
    assertThat(read()).contains(new Reading(1000, 350));

    put("sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n");
    assertThat(read()).isEmpty();
  }

  @Test
  void noLimitOrNoFilesMeanNoBound() throws IOException {
    assertThat(read()).isEmpty();
    put("proc/self/cgroup", "0::/\n");
    put("proc/self/mountinfo", UNIFIED);
    put("sys/fs/cgroup/memory.max", "max\n");
    put("sys/fs/cgroup/memory.current", "900\n");
    assertThat(read()).isEmpty();
  }
}
