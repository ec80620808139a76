package dev.cordon.internal.boot;

import dev.cordon.Cordon;
import dev.cordon.CordonProvider;
import dev.cordon.Destination;
import dev.cordon.Settings;
import dev.cordon.UrlSource;
import dev.cordon.Verdict;
import dev.cordon.internal.admission.rules.Rules;
import dev.cordon.internal.catalog.descriptor.DescriptorLimits;
import dev.cordon.internal.http.HttpSource;
import dev.cordon.internal.io.FileDestination;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;

/** What the API's static methods lead to. */
public final class PlatformProvider implements CordonProvider {
  /** The service loader calls this. */
  public PlatformProvider() {}

  @Override
  public Cordon start(Settings settings) {
    return Platform.embedded(settings);
  }

  @Override
  public Verdict lint(List<Path> descriptors) {
    return Rules.lint(descriptors, DescriptorLimits.of(Settings.fromEnvironment()));
  }

  @Override
  public Destination fileDestination(Path file, boolean replace) {
    return new FileDestination(file, replace);
  }

  @Override
  public UrlSource urlSource(URI url) {
    return HttpSource.of(url);
  }
}
