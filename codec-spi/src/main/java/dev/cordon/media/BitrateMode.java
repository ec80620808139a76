package dev.cordon.media;

/** How an encoder spends its bits. */
public enum BitrateMode {
  /** Constant quality, at whatever rate that takes. */
  CQ(0),
  /** The rate holds on average. */
  VBR(1),
  /** The rate holds from second to second. */
  CBR(2);

  private final int code;

  BitrateMode(int code) {
    this.code = code;
  }

  /** Returns the value of {@link Keys#BITRATE_MODE}. */
  public int code() {
    return code;
  }

  /** Returns the mode that a format names; else VBR if it has a bitrate; else CQ. */
  public static BitrateMode requestedBy(MediaFormat format) {
    int code = format.get(Keys.BITRATE_MODE, (format.has(Keys.BITRATE) ? VBR : CQ).code);
    for (BitrateMode mode : values()) {
      if (mode.code == code) {
        return mode;
      }
    }
    throw MediaException.unsupported(
        "there is no bitrate-mode " + code + "; use 0 (CQ), 1 (VBR) or 2 (CBR)");
  }
}
