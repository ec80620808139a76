package dev.cordon.internal.catalog.resolve;

import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.bundle.NestedJar;
import dev.cordon.sandbox.os.OperatingSystem;
import dev.cordon.sandbox.wire.OfferedPackages;
import dev.cordon.spi.RunsInWorker;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.felix.utils.resource.CapabilityImpl;
import org.apache.felix.utils.resource.ResourceImpl;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;
import org.osgi.resource.Capability;
import org.osgi.resource.Resource;

/** All that a vendor's worker offers a bundle: the JDK, OSGi, the SPI and the built-in bundles. */
final class WorkerResource {
  private static final String PACKAGE = "osgi.wiring.package";
  private static final Set<String> OFFERED = Set.of(PACKAGE, "osgi.extender", "osgi.service");

  private WorkerResource() {}

  static Resource of(List<CodecBundle> builtIn) {
    ResourceImpl worker = new ResourceImpl("cordon", "osgi.bundle", Version.emptyVersion);
    Stream.of(
            Stream.of(offeredPackages()),
            NestedJar.ofWorker().stream()
                .filter(jar -> !jar.resource().contains("sandbox"))
                .map(jar -> jar.manifest().getMainAttributes()),
            builtIn.stream().map(bundle -> bundle.headers().attributes()))
        .flatMap(manifests -> manifests)
        .<Capability>flatMap(headers -> Resources.of(headers).getCapabilities(null).stream())
        .filter(capability -> OFFERED.contains(capability.getNamespace()))
        .forEach(
            capability ->
                worker.addCapability(
                    new CapabilityImpl(
                        worker, capability.getNamespace(), Map.of(), capability.getAttributes())));
    ModuleFinder.ofSystem().findAll().stream()
        .flatMap(module -> module.descriptor().exports().stream())
        .filter(export -> !export.isQualified())
        .map(ModuleDescriptor.Exports::source)
        .forEach(
            name ->
                Resources.provide(
                    worker, PACKAGE, Map.of(PACKAGE, name, "version", Version.emptyVersion)));
    List<Version> javas =
        IntStream.rangeClosed(0, Runtime.version().feature())
            .mapToObj(
                release -> release < 9 ? new Version(1, release, 0) : new Version(release, 0, 0))
            .toList();
    Resources.provide(worker, "osgi.ee", Map.of("osgi.ee", "JavaSE", "version", javas));
    Resources.provide(
        worker,
        RunsInWorker.NAMESPACE,
        Map.of(RunsInWorker.NAMESPACE, "worker", "version", new Version(1, 0, 0)));
    OperatingSystem.NativePlatform platform = OperatingSystem.current().nativePlatform();
    Resources.provide(
        worker,
        "osgi.native",
        Map.of(
            "osgi.native.osname",
            List.of(platform.osName()),
            "osgi.native.processor",
            platform.processors()));
    return worker;
  }

  /** The SPI's own manifest has only its newest version. */
  private static Attributes offeredPackages() {
    Attributes headers = new Attributes();
    headers.putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
    headers.putValue(Constants.BUNDLE_SYMBOLICNAME, "cordon");
    headers.putValue(Constants.EXPORT_PACKAGE, OfferedPackages.IN_WORKER);
    return headers;
  }
}
