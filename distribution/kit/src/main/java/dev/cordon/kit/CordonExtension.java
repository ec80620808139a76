package dev.cordon.kit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cordon.Cordon;
import dev.cordon.Finding;
import dev.cordon.MediaCodecInfo;
import dev.cordon.Settings;
import dev.cordon.Verdict;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Starts a Cordon of its own for a test class, and installs a bundle there. The bundle is signed
 * with a key that is thrown away, and is granted the devices that it declares.
 *
 * {@snippet :
 * @RegisterExtension
 * static final CordonExtension CORDON = CordonExtension.forBundle(Path.of("target/classes"));
 *
 * @TestFactory
 * Stream<DynamicNode> gateAndContract() {
 *   return CORDON.tests();
 * }
 * }
 */
public final class CordonExtension implements BeforeAllCallback, AfterAllCallback {
  private record Started(Cordon cordon, TestedJar jar, Verdict verdict) {}

  private final Path bundle;
  private final List<Path> libraries;
  private final WorkerLog log = new WorkerLog();
  private final Deque<Runnable> cleanUps = new ArrayDeque<>();
  private @Nullable Started started;

  private CordonExtension(Path bundle, List<Path> libraries) {
    this.bundle = bundle;
    this.libraries = libraries;
  }

  /**
   * Tests a bundle.
   *
   * @param bundle a jar, or a folder with the content of one
   * @param libraries the vendor's library bundles that it imports from
   */
  public static CordonExtension forBundle(Path bundle, Path... libraries) {
    return new CordonExtension(bundle, List.of(libraries));
  }

  @Override
  public void beforeAll(ExtensionContext context) throws IOException {
    Path home = Files.createTempDirectory("cordon-kit-");
    cleanUps.push(() -> delete(home));
    log.open();
    cleanUps.push(log::close);
    Cordon cordon = Cordon.start(Settings.fromEnvironment().withHome(home).withWorkerReuse(true));
    cleanUps.push(cordon::close);
    ThrowAwayKey key = ThrowAwayKey.makeIn(home);
    for (Path library : libraries) {
      Verdict verdict = install(TestedJar.of(library, home), key, cordon);
      if (!verdict.isAdmitted()) {
        throw new AssertionError(library + " is refused: " + verdict.findings());
      }
    }
    TestedJar jar = TestedJar.of(bundle, home);
    started = new Started(cordon, jar, install(jar, key, cordon));
  }

  private static Verdict install(TestedJar jar, ThrowAwayKey key, Cordon cordon)
      throws IOException {
    cordon.trust().add(jar.publisher().withCertificate(key.certificate()));
    return cordon.bundles().install(key.sign(jar.file()));
  }

  /** Returns the platform that has the bundle, for the class's own tests. */
  public Cordon cordon() {
    return started().cordon;
  }

  /** Returns what the workers have written so far, stack traces included. */
  public List<String> workerLog() {
    return log.lines();
  }

  /**
   * Returns a test of the gate, and for each codec and type those of the SPI's contract: drain,
   * flush, reuse, format change and close. What can't be tried here is reported as skipped.
   */
  public Stream<DynamicNode> tests() {
    Started now = started();
    Samples samples = new Samples(now.cordon, now.jar);
    Stream<DynamicNode> contracts =
        now.cordon.codecs().all().stream()
            .filter(
                codec ->
                    now.verdict.isAdmitted() && codec.bundleName().equals(now.verdict.bundleName()))
            .flatMap(
                codec ->
                    codec.types().stream()
                        .map(
                            type ->
                                DynamicContainer.dynamicContainer(
                                    codec.name() + " " + type, testsOf(codec, type, samples))));
    return Stream.concat(Stream.of(test("gate", () -> checkGate(now))), contracts);
  }

  private static void checkGate(Started now) {
    String findings =
        now.verdict.findings().stream().map(Finding::toString).collect(Collectors.joining("\n"));
    Contract.demand(now.verdict.isAdmitted(), "the bundle is refused:\n" + findings);
    now.verdict.findings().forEach(System.err::println);
    now.cordon.bundles().list().stream()
        .filter(info -> info.name().equals(now.verdict.bundleName()))
        .flatMap(info -> info.reason().stream())
        .forEach(
            why -> org.junit.jupiter.api.Assumptions.abort("it could not have its trial: " + why));
  }

  private Stream<DynamicTest> testsOf(MediaCodecInfo codec, String type, Samples samples) {
    Contract contract =
        codec.isEncoder()
            ? new EncoderContract(cordon(), codec, type)
            : new DecoderContract(cordon(), codec, type, samples);
    return new TreeMap<String, Runnable>(
            Map.of(
                "drain",
                contract::drain,
                "flush",
                contract::flush,
                "reuse",
                contract::reuse,
                "format change",
                contract::formatChange,
                "close",
                contract::close))
        .entrySet().stream()
            .map(
                clause ->
                    test(
                        codec.name() + ": " + clause.getKey(),
                        () -> {
                          assumeTrue(codec.isAvailable(), () -> codec.whyUnavailable().orElse(""));
                          clause.getValue().run();
                        }));
  }

  private DynamicTest test(String name, Runnable body) {
    return DynamicTest.dynamicTest(
        name,
        () -> {
          int earlier = name.equals("gate") ? 0 : log.lines().size();
          try {
            body.run();
          } catch (AssertionError | MediaException e) {
            throw new AssertionError(
                name
                    + ": "
                    + e.getMessage()
                    + log.lines().stream()
                        .skip(earlier)
                        .map(line -> "\nworker: " + line)
                        .collect(Collectors.joining()),
                e);
          }
        });
  }

  private Started started() {
    if (started == null) {
      throw new IllegalStateException(
          "it has not started; put it in a static field with @RegisterExtension");
    }
    return started;
  }

  @Override
  public void afterAll(ExtensionContext context) {
    started = null;
    while (!cleanUps.isEmpty()) {
      cleanUps.pop().run();
    }
  }

  private static void delete(Path home) {
    try (Stream<Path> tree = Files.walk(home)) {
      for (Path entry : tree.toList().reversed()) {
        Files.delete(entry);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
