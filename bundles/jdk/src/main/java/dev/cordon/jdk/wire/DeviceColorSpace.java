package dev.cordon.jdk.wire;

import java.awt.color.ColorSpace;
import java.io.Serial;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Colours with no profile. It stands in for the classes that the JDK uses for them and doesn't
 * export: inks take away linear light, and of any other samples the first three are RGB.
 */
final class DeviceColorSpace extends ColorSpace {
  @Serial private static final long serialVersionUID = 1;
  private static final int BLACK = 3;

  DeviceColorSpace(int type, int componentCount) {
    super(type, componentCount);
    WireIn.check(type != TYPE_CMYK || componentCount == 4, "a count of inks");
  }

  @Override
  public float[] toRGB(float[] color) {
    float[] rgb = Arrays.copyOf(Arrays.copyOf(color, getNumComponents()), 3);
    for (int band = 0; band < 3 && getType() == TYPE_CMYK; band++) {
      // IEC 61966-2-1's transfer function.
      float light = Math.clamp((1 - color[BLACK]) * (1 - color[band]), 0f, 1f);
      rgb[band] =
          light < 0.0031308f ? 12.92f * light : (float) (1.055 * Math.pow(light, 1 / 2.4) - 0.055);
    }
    return rgb;
  }

  @Override
  public float[] fromRGB(float[] rgb) {
    float[] color = Arrays.copyOf(Arrays.copyOf(rgb, 3), getNumComponents());
    if (getType() == TYPE_CMYK) {
      float brightest = Math.max(lightOf(rgb[0]), Math.max(lightOf(rgb[1]), lightOf(rgb[2])));
      for (int band = 0; band < 3; band++) {
        color[band] = brightest == 0 ? 0 : 1 - lightOf(rgb[band]) / brightest;
      }
      color[BLACK] = 1 - brightest;
    }
    return color;
  }

  private static float lightOf(float srgb) {
    return srgb < 0.04045f ? srgb / 12.92f : (float) Math.pow((srgb + 0.055) / 1.055, 2.4);
  }

  @Override
  public float[] toCIEXYZ(float[] color) {
    return getType() == TYPE_CMYK
        ? getInstance(CS_LINEAR_RGB).toCIEXYZ(toRGB(color))
        : toRGB(color);
  }

  @Override
  public float[] fromCIEXYZ(float[] xyz) {
    return fromRGB(getType() == TYPE_CMYK ? getInstance(CS_LINEAR_RGB).fromCIEXYZ(xyz) : xyz);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DeviceColorSpace space
        && getType() == space.getType()
        && getNumComponents() == space.getNumComponents();
  }

  @Override
  public int hashCode() {
    return 31 * getType() + getNumComponents();
  }
}
