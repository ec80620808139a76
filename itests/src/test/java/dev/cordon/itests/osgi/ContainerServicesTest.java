package dev.cordon.itests.osgi;

import static java.util.Objects.requireNonNull;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import dev.cordon.Cordon;
import dev.cordon.Source;
import dev.cordon.UpdateSite;
import dev.cordon.UpdateSites;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.StandIn;
import dev.cordon.media.MediaException;
import java.io.File;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.inject.Inject;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.OptionUtils;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceEvent;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.util.tracker.ServiceTracker;

/** Config Admin and Gogo start after Cordon here, and the other tests run without them. */
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
public class ContainerServicesTest {
  @Rule
  public final TemporaryFolder folder = new TemporaryFolder(new File("target").getAbsoluteFile());

  @Inject private BundleContext context;
  @Inject private ConfigurationAdmin admin;
  @Inject private CommandProcessor gogo;

  @Configuration
  public Option[] container() {
    return OptionUtils.combine(
        ExamOptions.container(true),
        Stream.of("configadmin", "gogo.runtime")
            .map(
                name ->
                    CoreOptions.bundle(
                        Path.of("target/bundles/org.apache.felix." + name + ".jar")
                            .toUri()
                            .toString()))
            .toArray(Option[]::new));
  }

  @Test
  public void containerIsTheOneThatThisRunIsFor() {
    assertEquals(
        System.getProperty("container", "org.apache.felix.framework"),
        context.getBundle(0).getSymbolicName());
  }

  @Test
  public void configAdminChangesSettingsAndAWrongOneChangesNothing() throws Exception {
    org.osgi.service.cm.Configuration configuration = admin.getConfiguration("dev.cordon", "?");
    configuration.update(FrameworkUtil.asDictionary(Map.of("max-video-pixels", 1000)));
    Cordon limited = awaitCordon("(max-video-pixels=1000)");
    assertEquals(
        MediaException.Kind.LIMIT,
        assertThrows(MediaException.class, () -> Media.pictures(limited, Product.SAMPLE)).kind());

    List<Integer> events = new CopyOnWriteArrayList<>();
    context.addServiceListener(
        event -> events.add(event.getType()), "(objectClass=dev.cordon.Cordon)");
    configuration.update(FrameworkUtil.asDictionary(Map.of("max-video-pixels", "many")));
    configuration.delete();
    assertEquals(90, Media.pictures(awaitCordon("(!(max-video-pixels=*))"), Product.SAMPLE).size());
    assertEquals(1, Collections.frequency(events, ServiceEvent.UNREGISTERING));
  }

  @Test
  public void flightRecorderGetsTheEventsOfABundle() throws Exception {
    Path file = folder.getRoot().toPath().resolve("events.jfr");
    try (Recording recording = new Recording()) {
      recording.start();
      awaitCordon("").probe(Source.of(Product.SAMPLE));
      recording.dump(file);
    }
    assertEquals(
        List.of(Product.SAMPLE.toString()),
        RecordingFile.readAllEvents(file).stream()
            .filter(event -> event.getEventType().getName().equals("dev.cordon.Job"))
            .map(event -> event.getString("inputs"))
            .toList());
  }

  private Cordon awaitCordon(String filter) throws Exception {
    ServiceTracker<Cordon, Cordon> tracker =
        new ServiceTracker<>(
            context,
            context.createFilter("(&(objectClass=dev.cordon.Cordon)" + filter + ")"),
            null);
    tracker.open();
    return requireNonNull(tracker.waitForService(60_000), filter);
  }

  @Test
  public void gogoInstallsFromASiteAndProbes() throws Exception {
    Path site = folder.getRoot().toPath();
    StandIn.bundle("1.0.0", "").writeTo(site.resolve("acme.jar"));
    UpdateSites sites = awaitCordon("").bundles().sites();
    sites.index(site);
    sites.add(UpdateSite.of("local", site.toUri()));
    try (CommandSession shell =
        gogo.createSession(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            OutputStream.nullOutputStream())) {
      for (String line :
          List.of(
              "search avc -> com.acme.codecs",
              "install com.acme.codecs -> 1.0.0 is installed",
              "codecs -> c2.acme.avc.decoder",
              "bundles -> com.acme.codecs",
              "probe '" + Product.SAMPLE + "' -> video/avc",
              "remove com.acme.codecs -> is removed")) {
        String[] sides = line.split(" -> ", 2);
        String said = String.valueOf(shell.execute("cordon:" + sides[0]));
        assertTrue(said, said.contains(sides[1]));
      }
    }
  }
}
