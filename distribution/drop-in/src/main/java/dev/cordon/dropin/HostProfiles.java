package dev.cordon.dropin;

import dev.cordon.jdk.wire.ProfileCoder;
import dev.cordon.jdk.wire.WireIn;
import dev.cordon.jdk.wire.WireOut;
import dev.cordon.media.Bytes;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The host's side of one file's colour spaces. Types are equal only if they have the same {@code
 * ICC_ColorSpace}, so each profile gives one.
 */
final class HostProfiles implements ProfileCoder {
  private static final int MAX_KEPT = 8;

  private final Map<Bytes, ColorSpace> spaces = new HashMap<>();

  @Override
  public void writeSpace(WireOut out, ColorSpace space) {
    boolean hasNoProfile = !(space instanceof ICC_ColorSpace);
    ProfileCoder.writeDevice(out.putFlag(hasNoProfile || spaces.containsValue(space)), space);
    out.putNullable(
        space instanceof ICC_ColorSpace icc ? icc.getProfile().getData() : null, out::putBytes);
  }

  @Override
  public ColorSpace readSpace(WireIn in) {
    ColorSpace device = ProfileCoder.readDevice(in);
    if (spaces.size() > MAX_KEPT) {
      spaces.clear();
    }
    return !in.getFlag()
        ? device
        : ProfileBuilder.readFrom(in)
            .map(
                profile ->
                    spaces.computeIfAbsent(
                        Bytes.copyOf(profile),
                        unused -> new ICC_ColorSpace(ICC_Profile.getInstance(profile))))
            .orElse(device);
  }

  static @Nullable ICC_Profile readProfile(WireIn in) {
    return ProfileBuilder.readFrom(in).map(ICC_Profile::getInstance).orElse(null);
  }
}
