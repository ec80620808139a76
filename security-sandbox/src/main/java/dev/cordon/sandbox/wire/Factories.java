package dev.cordon.sandbox.wire;

import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.ExtractorFactory;
import dev.cordon.spi.MuxerFactory;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells from its manifest whether a bundle can wait until one of its services is asked for. */
public final class Factories {
  /** A regular expression for the first bytes of the files that a bundle's extractor may take. */
  public static final String FIRST_BYTES_HEADER = "Cordon-First-Bytes";

  private static final Pattern SERVICES =
      Pattern.compile("osgi\\.service;objectClass:List<String>=\"?([\\w.,]+)");
  private static final Set<String> ALL =
      Set.of(
          CodecFactory.class.getName(),
          ExtractorFactory.class.getName(),
          MuxerFactory.class.getName());

  private Factories() {}

  /**
   * Returns the services in a {@code Provide-Capability} header if all are factories, else none.
   */
  public static List<String> soleServicesIn(@Nullable String capabilities) {
    List<String> declared =
        SERVICES
            .matcher(Objects.requireNonNullElse(capabilities, ""))
            .results()
            .flatMap(match -> Stream.of(match.group(1).split(",", -1)))
            .toList();
    return ALL.containsAll(declared) ? declared : List.of();
  }
}
