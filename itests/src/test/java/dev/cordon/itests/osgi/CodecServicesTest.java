package dev.cordon.itests.osgi;

import static dev.cordon.itests.support.Thrown.assertThrows;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import dev.cordon.CodecProxy;
import dev.cordon.Cordon;
import dev.cordon.MediaCodec;
import dev.cordon.MediaCodecInfo;
import dev.cordon.MediaExtractor;
import dev.cordon.Sandbox;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Rogue;
import dev.cordon.itests.support.TestBundle;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.Packet;
import dev.cordon.media.VideoFrame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
public class CodecServicesTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Inject private BundleContext context;
  @Inject private Cordon cordon;

  @Configuration
  public Option[] container() {
    return ExamOptions.container(true);
  }

  @Test
  public void eachCodecIsAServiceWithItsCharacterization() throws Exception {
    List<String> expected =
        new ArrayList<>(List.of("c2.cordon.mp3.decoder", "c2.cordon.vorbis.decoder"));
    Stream.of("avc", "av1", "h263", "mpeg2", "mpeg4", "vp8", "vp9", "aac", "opus", "flac", "pcm")
        .forEach(
            format ->
                expected.addAll(
                    List.of(
                        "c2.cordon." + format + ".decoder", "c2.cordon." + format + ".encoder")));

    for (String name : expected) {
      ServiceReference<CodecProxy> service = services(name).getFirst();
      assertEquals(name.endsWith("encoder"), service.getProperty(CodecProxy.ENCODER));
      assertEquals(true, service.getProperty(CodecProxy.VENDOR));
      assertEquals(true, service.getProperty(CodecProxy.SOFTWARE_ONLY));
      assertEquals(false, service.getProperty(CodecProxy.HARDWARE_ACCELERATED));
      assertEquals("dev.cordon." + name.split("\\.", -1)[2], service.getBundle().getSymbolicName());
    }
    assertEquals(
        cordon.codecs().all().stream().filter(MediaCodecInfo::isAvailable).count(),
        services("c2.cordon.*").size());
    assertArrayEquals(
        new String[] {"video/avc"},
        (String[]) services("c2.cordon.avc.decoder").getFirst().getProperty(CodecProxy.TYPES));
  }

  @Test
  public void serviceFoundByItsPropertiesDecodes() throws Exception {
    CodecProxy proxy =
        context.getService(
            context
                .getServiceReferences(
                    CodecProxy.class,
                    "(&(cordon.codec.types=video/avc)(cordon.codec.encoder=false))")
                .iterator()
                .next());
    try (Sandbox sandbox = cordon.openSandbox()) {
      MediaExtractor extractor = sandbox.openExtractor(Product.SAMPLE);
      extractor.select(extractor.tracks().subList(0, 1));
      MediaCodec<Packet, Frame> decoder =
          proxy.createDecoder(sandbox, extractor.tracks().getFirst().format());
      decoder.offer(extractor.read().orElseThrow());
      decoder.drain();
      decoder.receive();
      assertEquals(
          480, ((VideoFrame) ((MediaCodec.Output<Frame>) decoder.receive()).item()).width());
    }
  }

  @Test
  public void stoppingABundleTakesItsCodecsAwayAndStartingBringsThemBack() throws Exception {
    Bundle avc = services("c2.cordon.avc.decoder").getFirst().getBundle();
    avc.stop();
    try {
      assertEquals(List.of(), services("c2.cordon.avc.*"));
      assertEquals(1, services("c2.cordon.vp9.decoder").size());
      assertEquals(
          MediaException.Kind.UNSUPPORTED,
          assertThrows(MediaException.class, () -> cordon.readVideo(Product.SAMPLE)).kind());
    } finally {
      avc.start();
    }
    assertEquals(2, services("c2.cordon.avc.*").size());
    assertEquals(90, Media.pictures(cordon, Product.SAMPLE).size());
  }

  @Test
  public void codecBundleCannotSeeAnothersClasses() throws Exception {
    // The import puts both bundles into one worker, so that only Felix stands between them.
    Bundle rogue =
        install(
            Rogue.bundle(Product.TEST_CLASSES)
                .header(
                    "Import-Package",
                    "dev.cordon.libav,dev.cordon.media,dev.cordon.spi,org.osgi.framework"));
    try (Sandbox sandbox = cordon.openSandbox()) {
      assertEquals("succeeded", Rogue.attempt(sandbox, "load-class", "dev.cordon.libav.Libav"));
      assertEquals(
          "succeeded",
          Rogue.attempt(sandbox, "load-from-owner", "dev.cordon.libav.codec.LibavEngine"));
      for (String hidden :
          List.of(
              "dev.cordon.libav.codec.LibavEngine",
              "dev.cordon.avc.AvcCodecs",
              "dev.cordon.sandbox.worker.WorkerMain")) {
        assertTrue(
            hidden,
            Rogue.attempt(sandbox, "load-class", hidden)
                .startsWith("failed: java.lang.ClassNotFoundException"));
      }
    } finally {
      rogue.uninstall();
    }
  }

  @Test
  public void bundlesCodeRunsInItsWorkerAndNeverInTheHost() throws Exception {
    Bundle rogue = install(Rogue.bundle(Product.TEST_CLASSES));
    try (Sandbox sandbox = cordon.openSandbox()) {
      rogue.update(
          Files.newInputStream(
              jar(Rogue.bundle(Product.TEST_CLASSES).header("Bundle-Version", "1.1.0"))));

      assertEquals(Bundle.ACTIVE, rogue.getState());
      assertEquals(
          "1.1.0",
          context.getService(services("c2.rogue.decoder").getFirst()).info().bundleVersion());
      assertEquals("succeeded", Rogue.attempt(sandbox, "property", "rogue.started"));
      assertEquals("succeeded", Rogue.attempt(sandbox, "property", "rogue.initialized"));
      assertThrows(
          ClassNotFoundException.class,
          () -> rogue.loadClass("dev.cordon.itests.rogue.RogueActivator"));
      assertNull(System.getProperty("rogue.started"));
      assertNull(System.getProperty("rogue.initialized"));
    } finally {
      rogue.uninstall();
    }
    assertFalse(cordon.codecs().named("c2.rogue.decoder").isPresent());
  }

  @Test
  public void refusedBundleCannotStartInTheHostEither() throws Exception {
    Bundle broken =
        context.installBundle(
            jar(Rogue.bundle(Product.TEST_CLASSES).descriptor("<Decoders>")).toUri().toString());
    try {
      assertThrows(BundleException.class, broken::start);
      assertThrows(
          ClassNotFoundException.class,
          () -> broken.loadClass("dev.cordon.itests.rogue.RogueActivator"));
      assertNull(System.getProperty("rogue.initialized"));
    } finally {
      broken.uninstall();
    }
  }

  private Path jar(TestBundle bundle) throws IOException {
    return bundle.writeTo(folder.newFile().toPath());
  }

  private Bundle install(TestBundle bundle) throws Exception {
    Bundle installed = context.installBundle(jar(bundle).toUri().toString());
    installed.start();
    return installed;
  }

  private List<ServiceReference<CodecProxy>> services(String name) throws InvalidSyntaxException {
    return List.copyOf(
        context.getServiceReferences(CodecProxy.class, "(" + CodecProxy.NAME + "=" + name + ")"));
  }
}
