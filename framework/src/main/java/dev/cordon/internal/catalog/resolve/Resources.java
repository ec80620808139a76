package dev.cordon.internal.catalog.resolve;

import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.bundle.NativeFolders;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.PlainText;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.regex.Pattern;
import org.apache.felix.utils.resource.CapabilityImpl;
import org.apache.felix.utils.resource.RequirementImpl;
import org.apache.felix.utils.resource.ResourceBuilder;
import org.apache.felix.utils.resource.ResourceImpl;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.resource.Capability;
import org.osgi.resource.Requirement;
import org.osgi.resource.Resource;

/** Bundles, as the resolver sees them. */
public final class Resources {
  public static final String IDENTITY = "osgi.identity";
  public static final String CONTENT = "osgi.content";
  public static final String CODEC = "dev.cordon.codec";
  private static final String CONTAINER = "dev.cordon.container";

  private static final Pattern PLATFORM =
      Pattern.compile("osname~=(\\w+)\\)\\(osgi\\.native\\.processor~=(\\w+)\\)");

  private Resources() {}

  /** Describes a bundle by its manifest, its descriptor, and the platforms of its libraries. */
  public static ResourceImpl of(CodecBundle bundle) {
    Attributes headers = bundle.headers().attributes();
    Resource declared = of(headers);
    ResourceImpl resource = new ResourceImpl();
    for (Capability capability : declared.getCapabilities(null)) {
      Map<String, Object> attributes = new TreeMap<>(capability.getAttributes());
      if (capability.getNamespace().equals(IDENTITY)) {
        Optional.ofNullable(headers.getValue(Constants.BUNDLE_DESCRIPTION))
            .ifPresent(text -> attributes.put("description", PlainText.of(text)));
        bundle.headers().names(Constants.BUNDLE_LICENSE).stream()
            .findFirst()
            .ifPresent(text -> attributes.put("license", PlainText.of(text)));
      }
      resource.addCapability(
          new CapabilityImpl(
              resource, capability.getNamespace(), capability.getDirectives(), attributes));
    }
    for (Requirement requirement : declared.getRequirements(null)) {
      resource.addRequirement(
          new RequirementImpl(
              resource, requirement.getNamespace(), requirement.getDirectives(), Map.of()));
    }
    bundle
        .descriptor()
        .codecs()
        .forEach(
            codec ->
                provide(
                    resource,
                    CODEC,
                    Map.of(
                        CODEC, codec.name(), "types", String.join(" ", codec.types().keySet()))));
    bundle
        .headers()
        .containers()
        .forEach(container -> provide(resource, CONTAINER, Map.of(CONTAINER, container.name())));
    platformsOf(bundle)
        .ifPresent(
            filter ->
                resource.addRequirement(
                    new RequirementImpl(
                        resource,
                        "osgi.native",
                        Map.of(Constants.FILTER_DIRECTIVE, filter),
                        Map.of())));
    return resource;
  }

  public static ResourceImpl of(Attributes manifest) {
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    manifest.forEach((name, value) -> headers.put(name.toString(), value.toString()));
    try {
      return ResourceBuilder.build(null, headers);
    } catch (BundleException e) {
      throw new MediaException(
          MediaException.Kind.MALFORMED,
          "its manifest is unsound ("
              + PlainText.of(
                  String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage()))
              + "); build it with bnd",
          e);
    }
  }

  private static Optional<String> platformsOf(CodecBundle bundle) {
    return NativeFolders.platformsIn(bundle.folder()).stream()
        .map(
            name ->
                name.replaceFirst(
                    "(.*)-(.*)", "(&(osgi.native.osname~=$1)(osgi.native.processor~=$2))"))
        .reduce((first, second) -> "(|" + first + second + ")");
  }

  /** Returns the platforms that such a filter names; none for a filter of another shape. */
  static List<String> platformsIn(String filter) {
    return PLATFORM.matcher(filter).results().map(it -> it.group(1) + "-" + it.group(2)).toList();
  }

  public static void provide(
      ResourceImpl resource, String namespace, Map<String, Object> attributes) {
    resource.addCapability(
        new CapabilityImpl(resource, namespace, Map.of(), new TreeMap<>(attributes)));
  }

  /** Only such a bundle can join another's worker. */
  public static boolean isLibrary(Resource resource) {
    return resource.getCapabilities(CODEC).isEmpty()
        && resource.getCapabilities(CONTAINER).isEmpty();
  }

  public static String nameOf(Resource resource) {
    return attribute(resource, IDENTITY, IDENTITY);
  }

  /** Returns the empty string if there is none. */
  public static String attribute(Resource resource, String namespace, String name) {
    return resource.getCapabilities(namespace).stream()
        .findFirst()
        .map(capability -> capability.getAttributes().get(name))
        .map(String::valueOf)
        .orElse("");
  }
}
