package dev.cordon.internal.catalog.registry;

import dev.cordon.CodecCapabilities;
import dev.cordon.MediaCodecInfo;
import dev.cordon.internal.catalog.descriptor.CodecDescription;
import dev.cordon.internal.catalog.descriptor.TypeDescription;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A codec of an installed bundle.
 *
 * @param confined whether its worker is; an unconfined one can reach any driver (5.1.10/C-1-5)
 */
public record InstalledCodec(CodecDescription description, InstalledBundle bundle, boolean confined)
    implements MediaCodecInfo {
  /** Hardware first, then the lower rank. */
  static final Comparator<InstalledCodec> PREFERENCE =
      Comparator.comparing((InstalledCodec codec) -> !codec.isHardwareAccelerated())
          .thenComparingInt(InstalledCodec::rank);

  private static final int VENDOR_RANK = 256;
  private static final int BUILT_IN_RANK = 512;

  @Override
  public String name() {
    return description.name();
  }

  @Override
  public List<String> aliases() {
    return description.aliases();
  }

  @Override
  public boolean isEncoder() {
    return description.encoder();
  }

  @Override
  public List<String> types() {
    return List.copyOf(description.types().keySet());
  }

  @Override
  public Capabilities capabilities(String type) {
    TypeDescription declared = description.types().get(type);
    if (declared == null) {
      throw new IllegalArgumentException(name() + " has the types " + types() + ", not " + type);
    }
    return new Capabilities(type, isEncoder(), withMeasuredRates(type, declared));
  }

  private TypeDescription withMeasuredRates(String type, TypeDescription declared) {
    Map<String, CodecCapabilities.Range> measured = new LinkedHashMap<>();
    bundle.measuredRates().stream()
        .filter(
            measuredRate -> measuredRate.codec().equals(name()) && measuredRate.type().equals(type))
        .forEach(
            measuredRate ->
                measured.put(
                    measuredRate.limit(),
                    new CodecCapabilities.Range(measuredRate.lower(), measuredRate.upper())));
    return measured.isEmpty() ? declared : declared.withSpeeds(measured);
  }

  /** Returns whether this is the same codec of the same code, with the same devices. */
  public boolean runsLike(InstalledCodec other) {
    return name().equals(other.name()) && bundle.runsLike(other.bundle);
  }

  @Override
  public Optional<String> whyUnavailable() {
    return bundle.whyUnavailable().or(() -> Optional.ofNullable(bundle.absentCodecs().get(name())));
  }

  @Override
  public boolean isVendor() {
    return description.claims(CodecDescription.VENDOR);
  }

  @Override
  public boolean isSoftwareOnly() {
    return confined && description.claims(CodecDescription.SOFTWARE_ONLY);
  }

  @Override
  public boolean isHardwareAccelerated() {
    return description.claims(CodecDescription.HARDWARE_ACCELERATED);
  }

  @Override
  public int rank() {
    return description.rank().orElse(isBuiltIn() ? BUILT_IN_RANK : VENDOR_RANK);
  }

  @Override
  public boolean isBuiltIn() {
    return bundle.content().builtIn();
  }

  @Override
  public String bundleName() {
    return bundle.content().symbolicName();
  }

  @Override
  public String bundleVersion() {
    return bundle.content().version();
  }

  @Override
  public String toString() {
    return name();
  }
}
