package dev.cordon.libav.image;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.cordon.media.Bytes;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.ColorConvertOp;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferUShort;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.lang.foreign.MemorySegment;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Converts from an ICC profile to sRGB, with the JDK's Little CMS. */
final class ProfileConversion {
  private static final int PROBE_LEVELS = 6;

  /** The photographs of one camera share a profile, and preparing it takes milliseconds. */
  private static volatile @Nullable ProfileConversion latest;

  private final Bytes profile;
  private final int bands;
  private final ColorConvertOp operation;
  private final boolean changesNothing;

  /**
   * Returns the conversion for a profile.
   *
   * @throws IllegalArgumentException if it is damaged, or has another number of bands
   */
  static ProfileConversion of(Bytes profile, int bands) {
    ProfileConversion known = latest;
    if (known == null || known.bands != bands || !known.profile.equals(profile)) {
      known = new ProfileConversion(profile, bands);
      latest = known;
    }
    return known;
  }

  private ProfileConversion(Bytes profile, int bands) {
    this.profile = profile;
    this.bands = bands;
    ICC_Profile source = ICC_Profile.getInstance(profile.toArray());
    if (source.getNumComponents() != bands) {
      throw new IllegalArgumentException("the profile is for other samples");
    }
    operation =
        new ColorConvertOp(
            new ICC_Profile[] {source, ICC_Profile.getInstance(ColorSpace.CS_sRGB)}, null);
    changesNothing = bands == 3 && keepsProbes();
  }

  /** Most profiles are sRGB under some name, and rounding would only harm their pictures. */
  private boolean keepsProbes() {
    byte[] cube = new byte[4 * PROBE_LEVELS * PROBE_LEVELS * PROBE_LEVELS];
    for (int at = 0; at < cube.length; at += 4) {
      for (int band = 0, levels = at / 4; band < 3; band++, levels /= PROBE_LEVELS) {
        cube[at + band] = (byte) (25 + levels % PROBE_LEVELS * 42);
      }
    }
    byte[] result = cube.clone();
    convert(result, 1);
    return IntStream.range(0, cube.length)
        .allMatch(at -> Math.abs((cube[at] & 0xFF) - (result[at] & 0xFF)) <= 1);
  }

  /** Takes the first samples of each pixel as the profile's, and puts sRGB in the first three. */
  synchronized void applyTo(Picture picture) {
    if (!changesNothing) {
      int sampleBytes = picture.isDeep() ? Short.BYTES : 1;
      picture.editStrips(strip -> convert(strip, sampleBytes));
    }
  }

  private void convert(byte[] rgba, int sampleBytes) {
    int pixelCount = rgba.length / (4 * sampleBytes);
    byte[] packed = new byte[pixelCount * bands * sampleBytes];
    copyPixels(rgba, 4 * sampleBytes, packed, bands * sampleBytes, pixelCount);
    byte[] rgb =
        sampleBytes == 1 ? convertBytes(packed, pixelCount) : convertShorts(packed, pixelCount);
    copyPixels(rgb, 3 * sampleBytes, rgba, 4 * sampleBytes, pixelCount);
  }

  private static void copyPixels(byte[] from, int fromBytes, byte[] to, int toBytes, int count) {
    for (int part = 0; part < Math.min(fromBytes, toBytes); part++) {
      for (int pixel = 0; pixel < count; pixel++) {
        to[pixel * toBytes + part] = from[pixel * fromBytes + part];
      }
    }
  }

  private byte[] convertBytes(byte[] packed, int pixelCount) {
    byte[] rgb = new byte[3 * pixelCount];
    operation.filter(
        rasterOf(new DataBufferByte(packed, packed.length), bands),
        rasterOf(new DataBufferByte(rgb, rgb.length), 3));
    return rgb;
  }

  private byte[] convertShorts(byte[] packed, int pixelCount) {
    short[] samples = MemorySegment.ofArray(packed).toArray(JAVA_SHORT_UNALIGNED);
    short[] rgb = new short[3 * pixelCount];
    operation.filter(
        rasterOf(new DataBufferUShort(samples, samples.length), bands),
        rasterOf(new DataBufferUShort(rgb, rgb.length), 3));
    return MemorySegment.ofArray(rgb).toArray(JAVA_BYTE);
  }

  /** Returns all pixels as one row. */
  private static WritableRaster rasterOf(DataBuffer samples, int bandCount) {
    int[] offsets = IntStream.range(0, bandCount).toArray();
    return Raster.createInterleavedRaster(
        samples, samples.getSize() / bandCount, 1, samples.getSize(), bandCount, offsets, null);
  }
}
