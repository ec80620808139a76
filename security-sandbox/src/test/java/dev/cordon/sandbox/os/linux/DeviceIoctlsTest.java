package dev.cordon.sandbox.os.linux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernel judges each request, under the very filter that a worker starts with. */
class DeviceIoctlsTest {
  private static final int PR_SET_NO_NEW_PRIVS = 38;
  private static final List<Integer> OF_ANY_DESCRIPTOR = List.of(0x541B, 0x5421, 0x5450, 0x5451);

  /** Returns the requests that pass. They are sent to no descriptor, and so have no effect. */
  private static List<Integer> passing(List<ValueRange> allowed, IntStream requests)
      throws Exception {
    int[] all = requests.toArray();
    long[] results;
    try (Arena arena = Arena.ofShared()) {
      SeccompFilter filter = SeccompFilter.compile(SyscallPolicy.starting(allowed), arena);
      FutureTask<long[]> task =
          new FutureTask<>(
              () -> {
                Syscall.PRCTL.call(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
                filter.applyToThisThread();
                long[] outcomes = new long[all.length];
                for (int at = 0; at < all.length; at++) {
                  outcomes[at] = Syscall.IOCTL.attempt(-1, Integer.toUnsignedLong(all[at]), 0);
                }
                return outcomes;
              });
      Thread.ofPlatform().start(task);
      results = task.get();
    }
    return IntStream.range(0, all.length)
        .filter(at -> results[at] != -SyscallException.EPERM)
        .mapToObj(at -> all[at])
        .toList();
  }

  private static List<ValueRange> of(DeviceKind kind, String... stated) {
    return DeviceIoctls.ofKinds(List.of(Optional.of(kind)), List.of(stated));
  }

  private static List<ValueRange> ofUnknownKind(List<String> stated) {
    return DeviceIoctls.ofKinds(List.of(Optional.empty()), stated);
  }

  private static IntStream everyTypeAndNumber() {
    return IntStream.rangeClosed(0, 0xFFFF);
  }

  /** Has the C compiler work out requests from the kernel's headers. */
  private static List<Integer> compiled(String names, Path folder) throws Exception {
    assumeTrue(
        Files.exists(Path.of("/usr/bin/cc")) && Files.exists(Path.of("/usr/include/libdrm/drm.h")),
        "without DRM's headers: install the Debian packages gcc and libdrm-dev");
    String includes =
        Stream.of(
                "stdio",
                "sys/ioctl",
                "libdrm/drm",
                "libdrm/i915_drm",
                "libdrm/amdgpu_drm",
                "linux/videodev2",
                "linux/media",
                "linux/dma-buf",
                "linux/dma-heap",
                "linux/sync_file",
                "linux/fs")
            .map(header -> "#include <" + header + ".h>\n")
            .collect(Collectors.joining());
    String prints =
        Stream.of(names.split("\\s+", -1))
            .map(name -> "printf(\"%d\\n\", (int) " + name + ");")
            .collect(Collectors.joining());
    Files.writeString(folder.resolve("print.c"), includes + "int main() {" + prints + "}");
    Process program =
        new ProcessBuilder("sh", "-c", "cc -o print print.c && ./print")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(program.getInputStream().readAllBytes(), UTF_8);
    assertThat(program.waitFor()).as(output).isZero();
    return output.lines().map(Integer::valueOf).toList();
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          DRM, 'DRM_IOCTL_VERSION DRM_IOCTL_GEM_CLOSE DRM_IOCTL_GET_CAP DRM_IOCTL_PRIME_HANDLE_TO_FD
            DRM_IOCTL_PRIME_FD_TO_HANDLE DRM_IOCTL_I915_GEM_EXECBUFFER2 DRM_IOCTL_AMDGPU_GEM_CREATE
            DRM_IOCTL_SYNCOBJ_CREATE DRM_IOCTL_SYNCOBJ_SIGNAL DRM_IOCTL_SYNCOBJ_TIMELINE_WAIT
            DRM_IOCTL_SYNCOBJ_TIMELINE_SIGNAL DMA_BUF_IOCTL_SYNC SYNC_IOC_MERGE FIONREAD', \
            'DRM_IOCTL_GEM_FLINK DRM_IOCTL_GEM_OPEN DRM_IOCTL_SET_MASTER DRM_IOCTL_AUTH_MAGIC
            DRM_IOCTL_MODE_GETRESOURCES DRM_IOCTL_MODE_CREATE_LEASE DRM_IOCTL_MODE_GETFB2
            VIDIOC_QUERYCAP TCGETS FIOASYNC FS_IOC_SETFLAGS'
          DRM_CARD, 'DRM_IOCTL_VERSION DRM_IOCTL_GET_MAGIC DRM_IOCTL_AUTH_MAGIC DRM_IOCTL_GET_CLIENT
            DRM_IOCTL_MODE_CREATE_DUMB DRM_IOCTL_MODE_DESTROY_DUMB', \
            'DRM_IOCTL_GEM_OPEN DRM_IOCTL_SET_MASTER DRM_IOCTL_MODE_SETCRTC DRM_IOCTL_MODE_GETFB
            DRM_IOCTL_MODE_ATOMIC'
          V4L2, 'VIDIOC_QUERYCAP VIDIOC_ENUM_FMT VIDIOC_S_FMT VIDIOC_TRY_FMT VIDIOC_REQBUFS
            VIDIOC_QUERYBUF VIDIOC_QBUF VIDIOC_EXPBUF VIDIOC_DQBUF VIDIOC_STREAMON VIDIOC_S_PARM
            VIDIOC_S_CTRL VIDIOC_QUERYMENU VIDIOC_G_CROP VIDIOC_G_EXT_CTRLS VIDIOC_ENUM_FRAMESIZES
            VIDIOC_TRY_ENCODER_CMD VIDIOC_DQEVENT VIDIOC_CREATE_BUFS VIDIOC_G_SELECTION
            VIDIOC_TRY_DECODER_CMD VIDIOC_QUERY_EXT_CTRL DMA_BUF_IOCTL_SYNC', \
            'VIDIOC_S_FBUF VIDIOC_OVERLAY VIDIOC_S_TUNER VIDIOC_S_EDID VIDIOC_DBG_S_REGISTER
            VIDIOC_DBG_G_REGISTER VIDIOC_LOG_STATUS DRM_IOCTL_VERSION'
          MEDIA, 'MEDIA_IOC_DEVICE_INFO MEDIA_IOC_ENUM_LINKS MEDIA_IOC_G_TOPOLOGY
            MEDIA_IOC_REQUEST_ALLOC MEDIA_REQUEST_IOC_QUEUE MEDIA_REQUEST_IOC_REINIT', \
            'MEDIA_IOC_SETUP_LINK VIDIOC_QUERYCAP'
          DMA_HEAP, 'DMA_HEAP_IOCTL_ALLOC DMA_BUF_IOCTL_SYNC', 'DRM_IOCTL_VERSION TIOCSTI'
          """)
  void kindGetsWhatACodecNeedsOfItsHeader(
      String kind, String needed, String others, @TempDir Path folder) throws Exception {
    List<Integer> requests = compiled(needed + " " + others, folder);

    assertThat(passing(of(DeviceKind.valueOf(kind)), requests.stream().mapToInt(each -> each)))
        .isEqualTo(requests.subList(0, needed.split("\\s+", -1).length));
  }

  /** NVIDIA's headers are not packaged, so these numbers are from its open kernel modules. */
  @Test
  void nvidiaGetsItsEscapesButNotTheOneThatWrapsOthers() throws Exception {
    int rmControl = 0xC020462A;
    int uvmInitialize = 0x30000001;
    int uvmRegisterGpu = 37;
    int xferCommand = 0xC01046D3;
    int i2cAccess = 0xC0204639;
    int uvmWriteProcessMemory = 63;
    int fibmap = 1;

    assertThat(
            passing(
                of(DeviceKind.NVIDIA),
                IntStream.of(
                    rmControl,
                    xferCommand,
                    i2cAccess,
                    uvmInitialize,
                    fibmap,
                    uvmRegisterGpu,
                    uvmWriteProcessMemory)))
        .containsExactly(rmControl, uvmInitialize, uvmRegisterGpu);
  }

  @Test
  void bundleGetsExactlyWhatItStatesForADeviceOfAnotherKind() throws Exception {
    assertThat(passing(ofUnknownKind(List.of("0x6B01", "0x6bfe-0x6bff")), everyTypeAndNumber()))
        .containsExactly(0x541B, 0x5421, 0x5450, 0x5451, 0x6B01, 0x6BFE, 0x6BFF);
    assertThat(passing(ofUnknownKind(List.of("none")), everyTypeAndNumber()))
        .isEqualTo(OF_ANY_DESCRIPTOR);
  }

  @Test
  void statingWidensNeitherAKnownKindNorWhatIsNeverAllowed() throws Exception {
    assertThat(of(DeviceKind.DRM, "0x640b", "v4l2")).isEqualTo(of(DeviceKind.DRM));
    assertThat(
            passing(
                ofUnknownKind(List.of("0x5411-0x5412", "0x6602")),
                IntStream.of(0x5411, 0x5412, 0x40086602)))
        .containsExactly(0x5411);
  }

  @Test
  void bundleThatStatesNothingKeepsWhatEarlierReleasesGaveIt() throws Exception {
    assertThat(passing(ofUnknownKind(List.of()), everyTypeAndNumber()))
        .isEqualTo(
            everyTypeAndNumber()
                .filter(request -> "fvXr\u0094\u0089".indexOf(request >> 8) < 0)
                .filter(request -> request != 0x5412 && request != 0x541C && request != 0x541D)
                .boxed()
                .toList());
  }

  @Test
  void longestHeaderFitsInAFilter() throws Exception {
    List<String> stated =
        Stream.concat(
                Stream.of(DeviceKind.values()).map(DeviceKind::label),
                IntStream.range(0, 128).mapToObj(at -> "0x" + Integer.toHexString(0x6B00 + 2 * at)))
            .limit(128)
            .toList();

    assertThat(DeviceIoctls.faultIn(stated)).isEmpty();
    assertThat(passing(ofUnknownKind(stated), IntStream.of(0x6400, 0x6BF1, 0x6BF2)))
        .containsExactly(0x6400, 0x6BF2);
    assertThat(DeviceIoctls.faultIn(Collections.nCopies(129, "none")).orElseThrow())
        .contains("more than 128");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gpu",
        "\uFEFFdrm",
        "6b01",
        "0x6b1",
        "0xc0106b01",
        "0x6b02-0x6b01",
        "0x6b00-0x6cff"
      })
  void entryThatNamesNothingIsAFaultAndAllowsNothing(String entry) {
    assertThat(DeviceIoctls.faultIn(List.of("drm", entry)).orElseThrow())
        .contains("'" + entry + "' names no ioctl", "v4l2");
    assertThat(ofUnknownKind(List.of(entry))).isEqualTo(ofUnknownKind(List.of("none")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0x5400-0x54ff", "0x6602", "0x8900"})
  void entryThatNoWorkerMaySendIsAFault(String entry) {
    assertThat(DeviceIoctls.faultIn(List.of(entry)).orElseThrow()).contains("no worker may send");
  }

  @ParameterizedTest
  @CsvSource({
    "/dev/dri/renderD128,0xE280,DRM",
    "/dev/renamed,0x10E200,DRM",
    "/dev/dri/card0,0xE200,DRM_CARD",
    "/dev/video10,0x510A,V4L2",
    "/dev/media0,0xEF00,MEDIA",
    "/dev/dma_heap/system,0xF900,DMA_HEAP",
    "/dev/nvidiactl,0xC3FF,NVIDIA",
    "/dev/nvidia-uvm,0x1FE00,NVIDIA",
    "/dev/mediatek-vpu,0xEF00,",
    "/dev/pts/3,0x8803,"
  })
  void kindIsToldByANodesNumberOrName(Path node, String number, String kind) {
    assertThat(DeviceKind.of(node, Long.decode(number)).map(DeviceKind::name))
        .isEqualTo(Optional.ofNullable(kind));
  }

  @Test
  void linksNameSaysNothingOfItsKind(@TempDir Path folder) throws IOException {
    assertThat(
            DeviceKind.of(
                Files.createSymbolicLink(folder.resolve("renderD128"), Path.of("/dev/null"))))
        .isEmpty();
  }
}
