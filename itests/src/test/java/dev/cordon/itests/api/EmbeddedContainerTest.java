package dev.cordon.itests.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.cordon.CodecProxy;
import dev.cordon.Cordon;
import dev.cordon.MediaCodecInfo;
import dev.cordon.Sandbox;
import dev.cordon.Settings;
import dev.cordon.Source;
import dev.cordon.itests.application.ApplicationActivator;
import dev.cordon.itests.support.Homes;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Rogue;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.TestBundle;
import dev.cordon.media.MediaFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.launch.Framework;
import org.osgi.util.tracker.ServiceTracker;

/** The Felix of a Cordon that runs in a plain program. */
class EmbeddedContainerTest {
  private static final String AVC_DECODER = "(" + CodecProxy.NAME + "=c2.cordon.avc.decoder)";

  @TempDir Path folder;

  private Cordon start() {
    return Cordon.start(Settings.DEFAULT.withHome(Homes.in(folder)).withUnsignedAllowed(true));
  }

  private static List<String> names(Cordon cordon) {
    return cordon.codecs().all().stream().map(MediaCodecInfo::name).toList();
  }

  @Test
  void applicationTracksCodecServicesAndStopsTheirBundles()
      throws BundleException, InvalidSyntaxException {
    try (Cordon cordon = start();
        Sandbox sandbox = cordon.openSandbox()) {
      BundleContext context = cordon.bundleContext();
      ServiceTracker<CodecProxy, CodecProxy> tracker =
          new ServiceTracker<>(context, context.createFilter(AVC_DECODER), null);
      tracker.open();
      MediaFormat track =
          cordon.probe(Source.of(Product.SAMPLE)).firstVideo().orElseThrow().format();
      assertThat(tracker.getService().createDecoder(sandbox, track).info().name())
          .isEqualTo("c2.cordon.avc.decoder");

      tracker.getServiceReference().getBundle().stop();

      assertThat(tracker.getService()).isNull();
      assertThat(names(cordon)).isNotEmpty().doesNotContain("c2.cordon.avc.decoder");
      assertThat(cordon.bundleContext()).isSameAs(context);
    }
  }

  @Test
  @SuppressWarnings("unchecked")
  void applicationsBundleUsesCordonFromItsStartToItsStop() throws BundleException {
    Path jar =
        new TestBundle("com.example.application", "1")
            .header(
                "Import-Package",
                "dev.cordon;version=\"[1,2)\",dev.cordon.media;version=\"[1,2)\",javax.imageio,"
                    + "org.osgi.framework,org.osgi.util.tracker")
            .activator(Product.TEST_CLASSES, ApplicationActivator.class.getName())
            .writeTo(folder.resolve("application.jar"));
    int codecCount;
    try (Cordon cordon = start()) {
      codecCount = names(cordon).size();
      BundleContext context = cordon.bundleContext();
      context.installBundle(jar.toUri().toString()).start();
      // One user of the service can't end it for the others.
      context.getService(context.getServiceReference(Cordon.class)).close();

      Object service = context.getService(context.getServiceReference(ToIntFunction.class));

      assertThat(((ToIntFunction<Path>) service).applyAsInt(Product.SAMPLE)).isEqualTo(2);
    }
    assertThat(System.clearProperty(ApplicationActivator.STOPPED_PROPERTY))
        .isEqualTo("with " + codecCount);
  }

  @Test
  void codecBundleBecomesAPlaceholderWithServices() throws BundleException {
    Path jar = Rogue.bundle(Product.TEST_CLASSES).writeTo(folder.resolve("rogue.jar"));
    try (Cordon cordon = start()) {
      List<String> before = names(cordon);

      Bundle bundle = cordon.bundleContext().installBundle(jar.toUri().toString());
      bundle.start();

      assertThat(names(cordon)).containsAll(before).hasSizeGreaterThan(before.size());
      assertThat(bundle.getRegisteredServices()).isNotEmpty();
      assertThat(bundle.findEntries("/", "*.class", true)).isNull();
    }
  }

  @Test
  void codecsOutliveAFelixThatTheApplicationStops() throws Exception {
    Cordon cordon = start();
    try (cordon) {
      List<String> before = names(cordon);
      Framework felix = cordon.bundleContext().getBundle().adapt(Framework.class);

      felix.stop();
      felix.waitForStop(0);

      assertThat(names(cordon)).isEqualTo(before);
      assertThat(cordon.bundleContext().getServiceReferences(CodecProxy.class, AVC_DECODER))
          .hasSize(1);
    }
    assertThatIllegalStateException().isThrownBy(cordon::bundleContext);
  }

  /** It never closes Cordon, and must end all the same. */
  public static final class PlainProgram {
    private PlainProgram() {}

    public static void main(String[] arguments) throws InvalidSyntaxException {
      Cordon cordon = Cordon.start();
      cordon.probe(Source.of(Path.of(arguments[0])));
      System.out.println(runsFelix());
      System.out.println(
          cordon.bundleContext().getServiceReferences(CodecProxy.class, AVC_DECODER).size());
      System.out.println(runsFelix());
    }

    private static boolean runsFelix() {
      return Thread.getAllStackTraces().keySet().stream()
          .anyMatch(thread -> thread.getName().startsWith("Felix"));
    }
  }

  @Test
  void felixStartsOnDemandPrintsNothingAndKeepsNoJvmAlive() {
    Run run =
        Run.of(
            System.getProperty("java.home") + "/bin/java",
            "--enable-native-access=ALL-UNNAMED",
            "-cp",
            Product.TEST_CLASSES + ":" + Product.DISTRIBUTION + "/lib/*",
            PlainProgram.class.getName(),
            Product.SAMPLE);

    assertThat(run).isEqualTo(new Run(0, "false\n1\ntrue\n", ""));
  }
}
