/*
 * A stand-in for three calls of libdrm; the rest are the system's. With it libva takes a
 * pseudo-terminal for a render node, and loads the stand-in driver from FOLDER.
 */
#include <errno.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <xf86drm.h>

int drmGetNodeTypeFromFd(int fd) {
  /* A worker starts with no environment. */
  setenv("LIBVA_DRIVERS_PATH", FOLDER, 0);
  return DRM_NODE_RENDER;
}

drmVersionPtr drmGetVersion(int fd) {
  static drmVersion version = {.name_len = 8, .name = "stand_in"};
  /* The real request is sent, so that the sandbox must let it through. A terminal knows none. */
  struct drm_version request = {0};
  return ioctl(fd, DRM_IOCTL_VERSION, &request) < 0 && errno == ENOTTY ? &version : NULL;
}

void drmFreeVersion(drmVersionPtr version) {}
