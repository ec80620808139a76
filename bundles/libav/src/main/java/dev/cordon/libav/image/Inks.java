package dev.cordon.libav.image;

import dev.cordon.media.Bytes;
import java.util.Optional;

/** Converts CMYK. */
public final class Inks {
  private Inks() {}

  /** Takes each pixel's four samples as amounts of ink, and makes them opaque sRGB. */
  public static void toSrgb(Picture picture, Optional<Bytes> profile, Decoding job) {
    boolean managed = profile.filter(icc -> Srgb.byProfile(picture, icc, 4)).isPresent();
    if (!managed && profile.filter(icc -> Srgb.spaceOf(icc).equals("CMYK")).isPresent()) {
      job.warn("its ICC profile can't be used, so its colours are only roughly right");
    }
    long full = picture.fullScale();
    picture.editPixels(
        (samples, at) -> {
          for (int ink = at; ink < at + 3 && !managed; ink++) {
            samples[ink] = (int) ((full - samples[ink]) * (full - samples[at + 3]) / full);
          }
          samples[at + 3] = (int) full;
        });
  }
}
