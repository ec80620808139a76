package dev.cordon.omx.il;

import dev.cordon.media.MediaException;

/** {@code OMX_ERRORTYPE}. */
final class OmxError {
  static final int STREAM_CORRUPT = 0x8000100B;
  static final int PORT_UNPOPULATED = 0x8000101C;
  private static final int INSUFFICIENT_RESOURCES = 0x80001000;
  private static final int COMPONENT_NOT_FOUND = 0x80001003;

  private OmxError() {}

  static void check(int code, String what) {
    if (code != 0) {
      throw MediaException.unsupported(
          switch (code) {
            case COMPONENT_NOT_FOUND ->
                "the OpenMAX IL core has no such component; install the package that has it";
            case INSUFFICIENT_RESOURCES -> what + " failed, since the component lacks resources";
            default -> what + " failed with the OpenMAX IL error 0x" + Integer.toHexString(code);
          });
    }
  }
}
