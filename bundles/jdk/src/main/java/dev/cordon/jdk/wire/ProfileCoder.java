package dev.cordon.jdk.wire;

import java.awt.color.ColorSpace;

/**
 * Carries the colour spaces that are not the JDK's standard ones. Each side has its own, because
 * the host's profiles cross as they are, and a file's only as numbers.
 */
public interface ProfileCoder {
  void writeSpace(WireOut out, ColorSpace space);

  ColorSpace readSpace(WireIn in);

  /** Writes a colour space by its kind alone. */
  static void writeDevice(WireOut out, ColorSpace space) {
    out.putInt(space.getType()).putInt(space.getNumComponents());
  }

  static ColorSpace readDevice(WireIn in) {
    return new DeviceColorSpace(in.getInt(), in.getInt(1, SampleModelCoder.MAX_BANDS));
  }
}
