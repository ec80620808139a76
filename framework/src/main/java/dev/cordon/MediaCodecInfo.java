package dev.cordon;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** One codec, and its characterization (CDD 5.1.10). Asking loads none of its code. */
@ProviderType
public interface MediaCodecInfo {
  /** Returns the name, such as {@code c2.cordon.avc.decoder}. */
  String name();

  /** Returns the other names that it answers to. */
  List<String> aliases();

  /** Returns whether it encodes. If not, it decodes. */
  boolean isEncoder();

  /** Returns its media types. */
  List<String> types();

  /**
   * Returns what it can do with one of its types.
   *
   * @throws IllegalArgumentException for any other type
   */
  CodecCapabilities capabilities(String type);

  /**
   * Returns whether its code is other than Android's own. That goes for the built-in codecs too.
   */
  boolean isVendor();

  /** Returns whether it runs in a process that can reach no device. */
  boolean isSoftwareOnly();

  /** Returns whether it uses hardware. */
  boolean isHardwareAccelerated();

  /** Returns what keeps it from being used, such as an absent device, and how to mend that. */
  Optional<String> whyUnavailable();

  /** Returns whether it can be used. */
  default boolean isAvailable() {
    return whyUnavailable().isEmpty();
  }

  /** Returns its rank. The lower is preferred. */
  int rank();

  /** Returns whether it came with Cordon, and so runs in the software worker. */
  boolean isBuiltIn();

  /** Returns the symbolic name of its bundle. */
  String bundleName();

  /** Returns the version of its bundle. */
  String bundleVersion();
}
