package dev.cordon;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** One of the optional bundles that come with Cordon. */
@ProviderType
public interface ExtraInfo {
  /** Returns the short name, such as {@code x26x}. */
  String name();

  /** Returns what it adds, for a person. */
  String description();

  /** Returns the licence of its jar, as an SPDX expression. */
  String licence();

  /** Returns what a user should know before it is installed: the GPL, or a device that it opens. */
  Optional<String> notice();

  /** Returns its bundle, if it is installed or on the class path. */
  Optional<BundleInfo> bundle();
}
