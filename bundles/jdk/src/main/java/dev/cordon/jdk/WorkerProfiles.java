package dev.cordon.jdk;

import dev.cordon.jdk.wire.ImageCoder;
import dev.cordon.jdk.wire.ProfileCoder;
import dev.cordon.jdk.wire.WireIn;
import dev.cordon.jdk.wire.WireOut;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.util.Iterator;
import java.util.Optional;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;

/** The worker's side of the colour spaces of a call about one image. */
record WorkerProfiles(ImageReader reader, int index) implements ProfileCoder {
  @Override
  public void writeSpace(WireOut out, ColorSpace space) {
    ProfileCoder.writeDevice(out, space);
    out.putNullable(
        space instanceof ICC_ColorSpace icc ? icc.getProfile() : null,
        profile -> ProfileNumbers.write(out, profile));
  }

  @Override
  public ColorSpace readSpace(WireIn in) {
    boolean cameFromTheFile = in.getFlag();
    ColorSpace device = ProfileCoder.readDevice(in);
    byte[] profile = in.getNullable(in::getBytes);
    return (cameFromTheFile ? spaceOfTheImage(device.getType()) : Optional.<ColorSpace>empty())
        .orElseGet(
            () -> profile == null ? device : new ICC_ColorSpace(ICC_Profile.getInstance(profile)));
  }

  /** A reader knows its own colour space by its identity, and converts to any other. */
  private Optional<ColorSpace> spaceOfTheImage(int type) {
    try {
      for (Iterator<ImageTypeSpecifier> all = reader.getImageTypes(index); all.hasNext(); ) {
        ColorSpace space = all.next().getColorModel().getColorSpace();
        if (space.getType() == type && ImageCoder.standardName(space).isEmpty()) {
          return Optional.of(space);
        }
      }
    } catch (IOException | RuntimeException e) {
      // The read meets the same failure, and reports it.
    }
    return Optional.empty();
  }
}
