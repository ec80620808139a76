package dev.cordon.internal.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.Publisher;
import dev.cordon.internal.catalog.store.SeenIndex;
import dev.cordon.media.MediaException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexVerifierTest {
  private static final String INDEX = "<repository name=\"Größe\"/>\n";
  private static final Instant ISSUED = Instant.parse("2030-01-01T00:00:00Z");
  private static final Duration VALIDITY = Duration.ofDays(30);
  private static final SeenIndex SEEN = new SeenIndex("acme", ISSUED);
  private static final String OLD_KEY = "EC";
  private static final String NEW_KEY = "Ed25519";

  private final List<String> warnings = new ArrayList<>();
  private List<Publisher> trusted = List.of(publisher("acme", OLD_KEY));
  private Optional<SeenIndex> seen = Optional.empty();
  private Instant now = ISSUED.plusSeconds(60);

  private static Publisher publisher(String name, String key) {
    return Publisher.named(name).withCertificate((X509Certificate) Keys.key(key).getCertificate());
  }

  private static String signed(Instant issued, String... keys) {
    return IndexSignature.sign(
        INDEX, Stream.of(keys).map(Keys::key).toList(), issued, issued.plus(VALIDITY));
  }

  private Optional<SeenIndex> verify(String index) {
    return new IndexVerifier("site", trusted, seen, now, warnings::add).verify(index);
  }

  private void assertRefused(String index, String... words) {
    assertThatThrownBy(() -> verify(index))
        .isInstanceOf(MediaException.class)
        .hasMessageStartingWith("site: its index ")
        .hasMessageContainingAll(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {OLD_KEY, NEW_KEY, "RSA"})
  void trustedSignatureIsRemembered(String key) {
    trusted = List.of(publisher("acme", key));

    assertThat(verify(signed(ISSUED, key))).contains(SEEN);
    assertThat(warnings).isEmpty();
  }

  @Test
  void indexExpires() {
    now = ISSUED.plus(VALIDITY).minusMillis(1);
    assertThat(verify(signed(ISSUED, OLD_KEY))).contains(SEEN);

    now = ISSUED.plus(VALIDITY);
    assertRefused(signed(ISSUED, OLD_KEY), "expired at 2030-01-31T00:00:00Z", "clock");
  }

  @Test
  void noCharacterCanBeChangedOrAdded() {
    String index = signed(ISSUED, OLD_KEY);
    assertRefused(index.replace("Größe", "Grösse"), "was changed after it was signed");
    assertRefused(index.replace("expires 2030", "expires 2040"), "was changed");
    assertRefused(index + "<resource/>", "was changed");

    seen = Optional.of(SEEN);
    for (int at = 0; at < index.indexOf("signer "); at++) {
      assertRefused(index.substring(0, at) + "~" + index.substring(at + 1), "nothing was changed");
    }
    for (int length = 0; length < index.strip().length(); length++) {
      assertRefused(index.substring(0, length), "nothing was changed");
    }
  }

  @Test
  void olderIndexIsRefusedAndTheSameIsNot() {
    seen = Optional.of(SEEN);

    assertThat(verify(signed(ISSUED, OLD_KEY))).contains(SEEN);
    assertRefused(signed(ISSUED.minusMillis(1), OLD_KEY), "older than the one of " + ISSUED);
  }

  @Test
  void publishersFastClockDoesNotShutOutTheNextIndex() {
    seen = verify(signed(ISSUED.plus(Duration.ofDays(365)), OLD_KEY));
    now = now.plusSeconds(60);

    assertThat(verify(signed(now, OLD_KEY))).contains(new SeenIndex("acme", now));
  }

  @Test
  void indexWithNoTrustedSignatureWarnsUntilOneWasSeen() {
    String later = signed(ISSUED, OLD_KEY).replace("signature 1", "signature 2");
    assertThat(List.of(INDEX, signed(ISSUED, NEW_KEY), later))
        .allSatisfy(index -> assertThat(verify(index)).isEmpty());
    assertThat(warnings)
        .satisfiesExactly(
            text -> assertThat(text).contains("is not signed", "hold updates back"),
            text -> assertThat(text).contains("not trusted (CN=Ed25519)", "cordon trust add"),
            text -> assertThat(text).contains("later Cordon"));

    seen = Optional.of(SEEN);
    assertRefused(INDEX, "is not signed, but acme signed it before");
    assertRefused(signed(ISSUED, NEW_KEY), "revoked or not trusted", "acme signed it before");
    assertRefused(later, "later Cordon");
  }

  @Test
  void anotherPublishersIndexCannotStandIn() {
    seen = Optional.of(SEEN);
    trusted = List.of(publisher("other", NEW_KEY), publisher("acme", OLD_KEY));

    assertRefused(signed(ISSUED, NEW_KEY), "is signed by other, but acme signed it before");
    assertThat(verify(signed(ISSUED, NEW_KEY, OLD_KEY))).contains(SEEN);
  }

  @Test
  void indexWithBothKeysServesBeforeAndAfterARotation() {
    seen = Optional.of(SEEN);
    String both = signed(ISSUED, OLD_KEY, NEW_KEY);
    assertThat(verify(both)).contains(SEEN);

    trusted = List.of(publisher("acme", NEW_KEY));
    assertThat(verify(both)).contains(SEEN);
    assertRefused(signed(ISSUED, OLD_KEY), "revoked or not trusted");
  }
}
