package dev.cordon.itests.robust;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.Cordon;
import dev.cordon.UpdateSite;
import dev.cordon.UpdateSites;
import dev.cordon.internal.catalog.bundle.Unpacker;
import dev.cordon.internal.catalog.store.SiteFile;
import dev.cordon.internal.catalog.store.StoredBundles;
import dev.cordon.internal.catalog.store.TrialResultCache;
import dev.cordon.internal.catalog.store.TrustFile;
import dev.cordon.itests.support.Homes;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.SigningKey;
import dev.cordon.itests.support.Slow;
import dev.cordon.itests.support.StandIn;
import dev.cordon.itests.support.TestBundle;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Seeded damage to what the host itself parses: descriptors, jars, the store and a site's index.
 */
@Slow
class DamagedRecordsTest {
  private static final int MUTATIONS = 5 * Integer.getInteger("mutations", 200);

  @TempDir Path folder;

  private interface Reading {
    void read() throws Exception;
  }

  private static void fuzz(Path file, byte[] sound, int count, Reading reading) throws Exception {
    int refused = 0;
    for (int seed = 0; seed < count; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      Files.write(
          file, seed % 2 == 0 ? Mutations.of(sound, random) : withOtherValue(sound, random));
      try {
        reading.read();
      } catch (MediaException typed) {
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    assertThat(refused).isBetween(1, count - 1);
  }

  /** Keeps the syntax, so that the damage gets past it. */
  private static byte[] withOtherValue(byte[] sound, Random random) {
    String text = new String(sound, ISO_8859_1);
    List<MatchResult> words =
        Pattern.compile("(?<=[=\"x,-])[\\w.]+").matcher(text).results().toList();
    MatchResult word = words.get(random.nextInt(words.size()));
    List<String> others =
        List.of(
            "",
            "0",
            "-1",
            "2147483647",
            "99999999999999999999",
            "1-",
            "0x0",
            "1/0",
            "NaN",
            "../..",
            words.get(random.nextInt(words.size())).group());
    return (text.substring(0, word.start())
            + others.get(random.nextInt(others.size()))
            + text.substring(word.end()))
        .getBytes(ISO_8859_1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"avc", "aac"})
  @Timeout(value = 1, unit = TimeUnit.HOURS)
  void descriptor(String bundle) throws Exception {
    Path file = folder.resolve("media_codecs.xml");
    fuzz(
        file,
        Media.read(
            Product.ROOT.resolve(
                "bundles/" + bundle + "/src/main/resources/META-INF/cordon/media_codecs.xml")),
        MUTATIONS / 2,
        () -> {
          if (!Cordon.lint(List.of(file)).isAdmitted()) {
            throw MediaException.malformed("refused");
          }
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"bundles", "trust", "trials", "sites"})
  @Timeout(value = 1, unit = TimeUnit.HOURS)
  void store(String name) throws Exception {
    fuzz(
        folder.resolve(name + ".properties"),
        Media.read(Product.TEST_CLASSES.resolve("format-1/store/" + name + ".properties")),
        MUTATIONS / 3,
        () -> {
          new StoredBundles(folder).read();
          new TrustFile(folder, () -> {}).list();
          new TrialResultCache(folder).read();
          new SiteFile(folder).list();
        });
  }

  @Test
  @Timeout(value = 1, unit = TimeUnit.HOURS)
  void jar() throws Exception {
    Path file = SigningKey.of("acme").sign(StandIn.bundle("1.0.0", "plain"), folder);
    try (Cordon cordon = Cordon.start(Homes.settings(Homes.in(folder)))) {
      byte[] sound = Media.read(file);
      for (int seed = 0; seed < MUTATIONS / 10; seed++) {
        Files.write(file, Mutations.of(sound, new Random(new SplittableRandom(seed).nextLong())));
        // Its signer is not trusted, so each is refused: as a verdict, whatever else is wrong with
        // it.
        assertThat(cordon.bundles().verify(file).isAdmitted()).as("seed %d", seed).isFalse();
      }
    }
  }

  @Test
  @Timeout(value = 1, unit = TimeUnit.HOURS)
  void index() throws Exception {
    Path site = Files.createDirectory(folder.resolve("site"));
    Files.move(
        SigningKey.of("acme").sign(StandIn.bundle("1.0.0", "plain"), folder),
        site.resolve("acme.jar"));
    try (Cordon cordon = Cordon.start(Homes.settings(Homes.in(folder)))) {
      UpdateSites sites = cordon.bundles().sites();
      sites.index(site);
      Path index = site.resolve("index.xml");
      sites.add(UpdateSite.of("acme", index.toUri()));
      fuzz(index, Media.read(index), MUTATIONS / 4, () -> sites.search(""));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"../out", "a/../../out", "/out", "a//../../out", "./../out"})
  void noEntryOfAJarLeavesItsFolder(String name) throws IOException {
    Path jar =
        new TestBundle("com.acme", "1")
            .entry(name.startsWith("/") ? folder + name : name, "x")
            .writeTo(folder.resolve("a.jar"));
    assertThatThrownBy(() -> Unpacker.unpack(jar, folder.resolve("inside"), 1))
        .hasMessageContaining("no plain path");
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
