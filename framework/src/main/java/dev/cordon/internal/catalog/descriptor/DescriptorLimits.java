package dev.cordon.internal.catalog.descriptor;

import dev.cordon.Limit;
import dev.cordon.Settings;

/** The bounds on one descriptor file. */
public record DescriptorLimits(int kibibytes, int depth) {
  public static DescriptorLimits of(Settings settings) {
    return new DescriptorLimits(
        settings.get(Limit.MAX_DESCRIPTOR_KIB), settings.get(Limit.MAX_DESCRIPTOR_DEPTH));
  }
}
