package dev.cordon;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The implementation behind this package's static methods, which find it with {@link
 * java.util.ServiceLoader}. Applications neither call nor implement it.
 */
@ProviderType
public interface CordonProvider {
  /** Implements {@link Cordon#start(Settings)}. */
  Cordon start(Settings settings);

  /** Implements {@link Cordon#lint}. */
  Verdict lint(List<Path> descriptors);

  /** Implements {@link Destination#of(Path)} and {@link Destination#replacing}. */
  Destination fileDestination(Path file, boolean replace);

  /** Implements {@link Source#of(URI)}. */
  UrlSource urlSource(URI url);
}
