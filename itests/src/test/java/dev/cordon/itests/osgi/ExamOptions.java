package dev.cordon.itests.osgi;

import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.frameworkProperty;
import static org.ops4j.pax.exam.CoreOptions.junitBundles;

import dev.cordon.itests.support.Homes;
import dev.cordon.itests.support.Product;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.ops4j.pax.exam.Option;

/** An application's container: Felix with its own Declarative Services, and Cordon's bundles. */
final class ExamOptions {
  private ExamOptions() {}

  static Option[] container(boolean unsignedAllowed) {
    Path libraries = Product.DISTRIBUTION.resolve("lib");
    Stream<Path> services =
        Stream.of(
                "org.osgi.util.function",
                "org.osgi.util.promise",
                "org.osgi.service.component",
                "org.apache.felix.scr")
            .map(name -> Path.of("target/bundles", name + ".jar"));
    Stream<Path> cordon =
        Stream.of("codec-spi", "security-sandbox", "framework")
            .map(name -> libraries.resolve("cordon-" + name + ".jar"));
    return Stream.concat(
            Stream.concat(services, cordon).map(jar -> bundle(jar.toUri().toString())),
            Stream.of(
                bundle(libraries.resolve("cordon-built-in.jar").toUri().toString()).noStart(),
                frameworkProperty("felix.bootdelegation.implicit").value("false"),
                frameworkProperty("cordon.home").value(Homes.in(Path.of("target")).toString()),
                frameworkProperty("cordon.allow-unsigned").value(Boolean.toString(unsignedAllowed)),
                junitBundles()))
        .toArray(Option[]::new);
  }
}
