package dev.cordon.sandbox.os.linux;

import static dev.cordon.sandbox.os.linux.Ioctls.exactly;
import static dev.cordon.sandbox.os.linux.Ioctls.numbers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of device that Cordon knows, each with the {@code ioctl}s that a codec needs of it. */
enum DeviceKind {
  /** A GPU's render node. The numbers are those of {@code drm.h}. */
  DRM(
      withSharedBuffers(
          numbers('d', 0x00, 0x00), // VERSION
          numbers('d', 0x09, 0x09), // GEM_CLOSE
          numbers('d', 0x0C, 0x0C), // GET_CAP
          numbers('d', 0x2D, 0x2E), // PRIME_HANDLE_TO_FD and back
          numbers('d', 0x40, 0x9F), // Each driver's own, which differ by GPU
          numbers('d', 0xBF, 0xC5), // SYNCOBJ_CREATE to SYNCOBJ_SIGNAL
          numbers('d', 0xCA, 0xCD), // SYNCOBJ_TIMELINE_WAIT to SYNCOBJ_TIMELINE_SIGNAL
          numbers('d', 0xCF, 0xCF))), // SYNCOBJ_EVENTFD

  /** A GPU's primary node, without what drives a display or opens another program's buffers. */
  DRM_CARD(
      Stream.concat(
              DRM.ioctls.stream(),
              Stream.of(
                  numbers('d', 0x01, 0x02), // GET_UNIQUE, GET_MAGIC
                  numbers('d', 0x05, 0x05), // GET_CLIENT
                  numbers('d', 0x11, 0x11), // AUTH_MAGIC
                  numbers('d', 0xB2, 0xB4))) // MODE_CREATE_DUMB to MODE_DESTROY_DUMB
          .toList()),

  /** A codec of {@code videodev2.h}: no overlay, tuner, EDID or access to registers. */
  V4L2(
      withSharedBuffers(
          numbers('V', 0, 9), // QUERYCAP, formats, REQBUFS, QUERYBUF
          numbers('V', 15, 22), // QBUF, EXPBUF, DQBUF, STREAMON, STREAMOFF, G_PARM, S_PARM
          numbers('V', 27, 28), // G_CTRL, S_CTRL
          numbers('V', 36, 37), // QUERYCTRL, QUERYMENU
          numbers('V', 58, 62), // Cropping, and JPEG's parameters
          numbers('V', 64, 64), // TRY_FMT
          numbers('V', 71, 78), // Extended controls, sizes, intervals, an encoder's commands
          numbers('V', 89, 97), // Events, more buffers, selections, a decoder's commands
          numbers('V', 103, 104), // QUERY_EXT_CTRL, REMOVE_BUFS
          numbers('V', 192, 255))), // Each driver's own

  /** What a stateless V4L2 codec needs of {@code media.h}, which is all but SETUP_LINK. */
  MEDIA(
      List.of(
          numbers('|', 0x00, 0x02), // DEVICE_INFO, ENUM_ENTITIES, ENUM_LINKS
          numbers('|', 0x04, 0x05), // G_TOPOLOGY, REQUEST_ALLOC
          numbers('|', 0x80, 0x81))), // A request's QUEUE and REINIT

  /** The one request of {@code dma-heap.h}, ALLOC. */
  DMA_HEAP(withSharedBuffers(numbers('H', 0, 0))),

  /**
   * The escapes of {@code nv_escape.h} and {@code nv-ioctl-numbers.h}: no I2C, registry or display,
   * and not IOCTL_XFER_CMD, which wraps any other.
   */
  NVIDIA(
      List.of(
          numbers('F', 0x27, 0x2B), // RM_ALLOC_MEMORY to RM_ALLOC
          numbers('F', 0x34, 0x35), // RM_DUP_OBJECT, RM_SHARE
          numbers('F', 0x41, 0x41), // RM_IDLE_CHANNELS
          numbers('F', 0x4A, 0x4A), // RM_VID_HEAP_CONTROL
          numbers('F', 0x4E, 0x4F), // RM_MAP_MEMORY, RM_UNMAP_MEMORY
          numbers('F', 0x52, 0x52), // RM_GET_EVENT_DATA
          numbers('F', 0x54, 0x54), // RM_ALLOC_CONTEXT_DMA2
          numbers('F', 0x57, 0x59), // RM_MAP_MEMORY_DMA to RM_BIND_CONTEXT_DMA
          numbers('F', 0x5E, 0x5E), // RM_UPDATE_DEVICE_MAPPING_INFO
          numbers('F', 200, 201), // CARD_INFO, REGISTER_FD
          numbers('F', 206, 210), // Events, STATUS_CODE, CHECK_VERSION_STR
          numbers('F', 212, 212), // ATTACH_GPUS_TO_FD
          numbers('F', 214, 215), // SYS_PARAMS, NUMA_INFO
          numbers('F', 218, 218), // WAIT_OPEN_COMPLETE
          // Those of uvm_ioctl.h are plain numbers. The gaps are its profiler's and debugger's.
          exactly(0x30000001, 0x30000002), // INITIALIZE, DEINITIALIZE
          exactly(23, 53), // Ranges, channels, GPUs and migration
          exactly(65, 66), // MAP_DYNAMIC_PARALLELISM_REGION, UNMAP_EXTERNAL
          exactly(68, 75))); // ALLOC_SEMAPHORE_POOL to MM_INITIALIZE

  private static final int V4L2_MAJOR = 81;
  private static final int DRM_MAJOR = 226;
  private static final int NVIDIA_MAJOR = 195;

  /** Primary nodes have the minor numbers below this. */
  private static final int FIRST_RENDER_MINOR = 128;

  @SuppressWarnings("ImmutableEnumChecker") // The lists can't be changed.
  private final List<ValueRange> ioctls;

  DeviceKind(List<ValueRange> ioctls) {
    this.ioctls = ioctls;
  }

  /** Adds what is sent to the dma-bufs and the fences that a device hands out. */
  private static List<ValueRange> withSharedBuffers(ValueRange... own) {
    return Stream.concat(Stream.of(own), Stream.of(numbers('b', 0, 3), numbers('>', 3, 5)))
        .toList();
  }

  List<ValueRange> ioctls() {
    return ioctls;
  }

  /** Returns its name in a bundle's manifest. */
  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static Optional<DeviceKind> labelled(String label) {
    return Stream.of(values()).filter(kind -> kind.label().equals(label)).findFirst();
  }

  /** Returns the kind of the device behind a path, whatever links lead there. */
  static Optional<DeviceKind> of(Path node) throws IOException {
    return of(node.toRealPath(), (long) Files.getAttribute(node, "unix:rdev"));
  }

  /** Goes by the major number where Linux fixes one, since a container may rename a node. */
  static Optional<DeviceKind> of(Path realPath, long deviceNumber) {
    long major = deviceNumber >> 8 & 0xFFF;
    long minor = (deviceNumber & 0xFF) | (deviceNumber >> 12 & 0xFFF00);
    String name = realPath.toString();
    if (major == DRM_MAJOR) {
      return Optional.of(minor < FIRST_RENDER_MINOR ? DRM_CARD : DRM);
    } else if (major == V4L2_MAJOR) {
      return Optional.of(V4L2);
    } else if (major == NVIDIA_MAJOR || name.startsWith("/dev/nvidia")) {
      return Optional.of(NVIDIA);
    } else if (name.matches("/dev/media\\d+")) {
      return Optional.of(MEDIA);
    }
    return name.startsWith("/dev/dma_heap/") ? Optional.of(DMA_HEAP) : Optional.empty();
  }
}
