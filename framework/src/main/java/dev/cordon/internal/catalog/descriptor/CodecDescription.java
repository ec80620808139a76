package dev.cordon.internal.catalog.descriptor;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/**
 * One {@code MediaCodec} element, with its updates applied.
 *
 * @param attributes the names of its {@code Attribute} elements: its claims
 */
public record CodecDescription(
    String name,
    boolean encoder,
    OptionalInt rank,
    List<String> aliases,
    Set<String> attributes,
    Map<String, TypeDescription> types) {
  public static final String VENDOR = "vendor";
  public static final String SOFTWARE_ONLY = "software-only";
  public static final String HARDWARE_ACCELERATED = "hardware-accelerated";

  /** The codec may be absent from a machine, as when a driver lacks its format. */
  public static final String OPTIONAL = "optional";

  public boolean claims(String attribute) {
    return attributes.contains(attribute);
  }
}
