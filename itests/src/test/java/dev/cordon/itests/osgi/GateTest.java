package dev.cordon.itests.osgi;

import static dev.cordon.itests.support.Thrown.assertThrows;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import dev.cordon.CodecEvent;
import dev.cordon.CodecProxy;
import dev.cordon.Cordon;
import dev.cordon.Finding;
import dev.cordon.itests.support.PseudoTerminal;
import dev.cordon.itests.support.SigningKey;
import dev.cordon.itests.support.Slow;
import dev.cordon.itests.support.StandIn;
import dev.cordon.itests.support.TestBundle;
import dev.cordon.media.MediaTypes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import javax.inject.Inject;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;
import org.junit.experimental.categories.Category;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/**
 * For each rule, a bundle that breaks only that rule is refused under its name, and its mended twin
 * loads.
 */
@Category(Slow.class)
@RunWith(SlowPaxExam.class)
@ExamReactorStrategy(PerClass.class)
public class GateTest {
  private static final String AVC = MediaTypes.VIDEO_AVC;
  private static final String RATES = StandIn.rates("90-110");

  /** The twin of most, which is tried only once. */
  private static Path sound;

  private final BlockingQueue<CodecEvent> refusals = new LinkedBlockingQueue<>();
  private CodecEvent.Subscription subscription;
  private PseudoTerminal device;
  private Path folder;

  @Inject private BundleContext context;
  @Inject private Cordon cordon;

  @Configuration
  public Option[] container() {
    return ExamOptions.container(false);
  }

  @Before
  public void trustAcme() throws IOException {
    folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "gate");
    device = new PseudoTerminal();
    cordon.trust().add(SigningKey.publisher("acme").withDevice(device.path()));
    cordon.trust().add(SigningKey.publisher("other").withAospCode());
    subscription =
        cordon.subscribe(
            event -> {
              if (event.kind() == CodecEvent.Kind.REFUSED) {
                refusals.add(event);
              }
            });
    sound = sound == null ? signed(software("plain", StandIn.AVC)) : sound;
  }

  @After
  public void forgetAcme() {
    subscription.close();
    device.close();
    cordon.trust().remove("acme");
  }

  @Test
  public void unsignedJar() throws Exception {
    check(
        "cordon/signature",
        software("plain", StandIn.AVC).writeTo(folder.resolve("unsigned.jar")),
        sound);
  }

  @Test
  public void signerWhoIsNotTrusted() throws Exception {
    check(
        "cordon/signature",
        SigningKey.of("stranger").sign(software("plain", StandIn.AVC), folder),
        sound);
  }

  @Test
  public void jarChangedAfterSigning() throws Exception {
    String entry = "dev/cordon/itests/standin/StandInDecoder.class";
    List<Edit> edits =
        List.of(
            jar -> Files.write(jar.getPath(entry), new byte[1], StandardOpenOption.APPEND),
            jar -> Files.writeString(jar.getPath("Added.class"), "added"),
            jar -> Files.delete(jar.getPath(entry)),
            jar ->
                editManifest(
                    jar, manifest -> manifest.getMainAttributes().putValue("Stand-In", "grey")),
            jar -> {
              Files.delete(jar.getPath(entry));
              editManifest(jar, manifest -> manifest.getEntries().remove(entry));
            });
    for (Edit edit : edits) {
      Path changed = Files.copy(sound, folder.resolve(edits.indexOf(edit) + ".jar"));
      try (FileSystem jar = FileSystems.newFileSystem(changed)) {
        edit.apply(jar);
      }
      check("cordon/signature", changed, sound);
    }
  }

  @Test
  public void namesOfAnother() throws Exception {
    check("cordon/ownership", signed(software("plain", "c2.OTHER.avc.decoder")), sound);
    check("cordon/ownership", signed(software("plain", "c2.cordon.avc.decoder.fast")), sound);
    check("cordon/ownership", signed(withAlias("OMX.other.avc.decoder")), sound);
    check(
        "cordon/ownership",
        signed(software("plain", StandIn.AVC).header("Bundle-SymbolicName", "com.other.codecs")),
        sound);
    check(
        "cordon/ownership",
        signed(software("plain", StandIn.AVC).header("Bundle-SymbolicName", "com.acmeish")),
        sound);
  }

  @Test
  public void nameThatIsTaken() throws Exception {
    check("cordon/name", signed(withAlias(StandIn.AVC)), sound);
  }

  @Test
  public void olderVersionLeavesTheNewerOneRunning() throws Exception {
    Bundle bundle = context.installBundle(sound.toUri().toString());
    try {
      bundle.start();
      bundle.update(
          Files.newInputStream(
              signed(software("plain", StandIn.AVC).header("Bundle-Version", "0.9"))));

      assertEquals(Set.of("cordon/version"), rulesOfNextRefusal());
      assertEquals("1.0.0", bundle.getVersion().toString());
      assertEquals(1, bundle.getRegisteredServices().length);
    } finally {
      bundle.uninstall();
    }
  }

  @Test
  public void claimsThatContradictEachOtherOrTheCodec() throws Exception {
    check(
        "5.1.10/C-1-1",
        signed(
            StandIn.decoder(
                "plain",
                StandIn.AVC,
                AVC,
                StandIn.HARDWARE + " software-only",
                RATES + StandIn.POINT)),
        sound);
    check(
        "5.1.10/C-1-1",
        signed(StandIn.decoder("plain", StandIn.AVC, AVC, StandIn.HARDWARE, RATES + StandIn.POINT)),
        sound);
    check("5.1.10/C-1-1", signed(software("absent", StandIn.AVC)), sound);
  }

  @Test
  public void omxNameWithoutOpenMax() throws Exception {
    check(
        "5.1.10/C-1-2",
        signed(software("plain", "OMX.acme.avc.decoder")),
        signed(withAlias("OMX.acme.avc.decoder")));
  }

  @Test
  public void malformedName() throws Exception {
    check("5.1.10/C-1-3", signed(software("plain", "c2.acme..avc decoder")), sound);
  }

  @Test
  public void androidsNames() throws Exception {
    Path androids = android("c2.android.avc.decoder", "software-only");
    check("5.1.10/C-1-4", android("c2.android.avc.decoder", StandIn.SOFTWARE), androids);
    check("5.1.9/C-3-3", android("c2.Android.avc.decoder.turbo", "software-only"), androids);
    check(
        "5.1.9/C-3-3",
        signed(StandIn.decoder("plain", "c2.android.avc.decoder", AVC, "software-only", RATES)),
        androids);
    TestBundle aliased =
        StandIn.decoder(
            "plain",
            "c2.android.avc.decoder",
            AVC,
            "software-only",
            RATES + "<Alias name='OMX.google.turbo.decoder'/>");
    check(
        "5.1.9/C-2-2",
        SigningKey.of("other").sign(aliased.header("Bundle-SymbolicName", "com.other"), folder),
        androids);
  }

  @Test
  public void softwareOnlyWithADevice() throws Exception {
    check(
        "5.1.10/C-1-5",
        withDevice("plain", StandIn.SOFTWARE, RATES),
        withDevice("plain", "vendor", RATES));
  }

  @Test
  public void vendorCodeThatDoesNotSaySo() throws Exception {
    check(
        "5.1.10/C-1-6",
        signed(StandIn.decoder("plain", StandIn.AVC, AVC, "software-only", RATES)),
        sound);
  }

  @Test
  public void hiddenUseOfADevice() throws Exception {
    check(
        "5.1.10/C-1-7",
        withDevice("device,paced", "vendor", RATES),
        withDevice("device,paced", StandIn.HARDWARE, RATES + StandIn.POINT));
  }

  @Test
  public void misleadingName() throws Exception {
    check("5.1.10/C-1-8", signed(software("plain", "c2.acme.hevc.decoder")), sound);
    check("5.1.10/C-1-8", signed(software("plain", "c2.acme.avc.ENCODER")), sound);
  }

  @Test
  public void decoderThatReturnsGreyFrames() throws Exception {
    check("5.1.10/C-1-8", signed(software("grey", StandIn.AVC)), sound);
  }

  @Test
  public void hevcDecoderThatIsH264() throws Exception {
    check(
        "5.1.10/C-1-8",
        signed(
            StandIn.decoder(
                "plain", "c2.acme.hevc.decoder", MediaTypes.VIDEO_HEVC, StandIn.SOFTWARE, RATES)),
        sound);
  }

  @Test
  public void encoderWhoseOutputIsNotItsInput() throws Exception {
    String encoder =
        "<Encoders>"
            + StandIn.codec("c2.acme.pcm.encoder", MediaTypes.AUDIO_RAW, StandIn.SOFTWARE, "")
            + "</Encoders>";
    check(
        "5.1.10/C-1-8",
        signed(StandIn.bundle("1.0.0", "silent").descriptor(encoder)),
        signed(StandIn.bundle("1.0.0", "plain").descriptor(encoder)));
  }

  @Test
  public void missingFrameRate() throws Exception {
    check(
        "5.1.10/C-2-1",
        signed(
            StandIn.decoder(
                "plain", StandIn.AVC, AVC, StandIn.SOFTWARE, RATES.replace("720x480", "704x480"))),
        sound);
  }

  @Test
  public void hardwareThatMisstatesItsSpeed() throws Exception {
    Path honest = withDevice("device,paced", StandIn.HARDWARE, RATES + StandIn.POINT);
    check(
        "5.1.10/C-2-1",
        withDevice("device,paced", StandIn.HARDWARE, StandIn.rates("900-1100") + StandIn.POINT),
        honest);
    check("5.1.10/C-2-2", withDevice("device,paced", StandIn.HARDWARE, RATES), honest);
    check(
        "5.1.10/C-2-2",
        withDevice(
            "device,paced",
            StandIn.HARDWARE,
            RATES + "<Limit name='performance-point-720x480' value='70'/>"),
        honest);
    check(
        "5.1.10/C-2-2",
        withDevice(
            "device,paced",
            StandIn.HARDWARE,
            RATES + StandIn.POINT + "<Limit name='performance-point-320x240' value='600'/>"),
        honest);
  }

  @Test
  public void brokenDescriptor() throws Exception {
    check(
        "cordon/descriptor",
        signed(software("plain", StandIn.AVC).descriptor("<Decoders>")),
        sound);
  }

  @Test
  public void storedBundleIsAServiceToo() throws Exception {
    assertTrue(cordon.bundles().install(sound).isAdmitted());
    try {
      assertEquals(StandIn.NAME, vendorServices().getFirst().getBundle().getSymbolicName());
    } finally {
      cordon.bundles().remove(StandIn.NAME);
    }
    assertEquals(List.of(), vendorServices());
  }

  private void check(String rule, Path broken, Path mended) throws Exception {
    Bundle refused = context.installBundle(broken.toUri().toString());
    try {
      assertEquals(Set.of(rule), rulesOfNextRefusal());
      assertThrows(BundleException.class, refused::start);
      assertEquals(List.of(), vendorServices());
    } finally {
      refused.uninstall();
    }
    Bundle twin = context.installBundle(mended.toUri().toString());
    try {
      twin.start();
      assertEquals(1, vendorServices().size());
    } catch (BundleException e) {
      throw new AssertionError("the twin did not start: " + refusals, e);
    } finally {
      twin.uninstall();
    }
  }

  private Set<String> rulesOfNextRefusal() throws InterruptedException {
    CodecEvent refusal = refusals.poll(10, TimeUnit.SECONDS);
    return refusal == null
        ? Set.of()
        : refusal.findings().stream()
            .filter(finding -> finding.severity() == Finding.Severity.ERROR)
            .map(Finding::rule)
            .collect(Collectors.toSet());
  }

  private List<ServiceReference<CodecProxy>> vendorServices() throws InvalidSyntaxException {
    return List.copyOf(
        context.getServiceReferences(CodecProxy.class, "(!(" + CodecProxy.NAME + "=c2.cordon.*))"));
  }

  private static TestBundle software(String traits, String name) {
    return StandIn.decoder(traits, name, AVC, StandIn.SOFTWARE, RATES);
  }

  private static TestBundle withAlias(String alias) {
    return StandIn.decoder(
        "plain", StandIn.AVC, AVC, StandIn.SOFTWARE, RATES + "<Alias name='" + alias + "'/>");
  }

  private Path withDevice(String traits, String claims, String children) {
    return signed(
        StandIn.decoder(traits, StandIn.AVC, AVC, claims, children)
            .header("Cordon-Devices", device.path()));
  }

  private Path android(String name, String claims) {
    return SigningKey.of("other")
        .sign(
            StandIn.decoder("plain", name, AVC, claims, RATES)
                .header("Bundle-SymbolicName", "com.other"),
            folder);
  }

  private Path signed(TestBundle bundle) {
    return SigningKey.of("acme").sign(bundle, folder);
  }

  private interface Edit {
    void apply(FileSystem jar) throws IOException;
  }

  private static void editManifest(FileSystem jar, Consumer<Manifest> edit) throws IOException {
    Path file = jar.getPath(JarFile.MANIFEST_NAME);
    Manifest manifest = new Manifest(new ByteArrayInputStream(Files.readAllBytes(file)));
    edit.accept(manifest);
    try (OutputStream out = Files.newOutputStream(file)) {
      manifest.write(out);
    }
  }
}
