package dev.cordon.internal.site;

import dev.cordon.Publisher;
import dev.cordon.internal.catalog.store.SeenIndex;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.PlainText;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Decides whether an index is the publisher's current one, so that a site can't hold updates back
 * unnoticed.
 *
 * @param subject names the site in messages
 * @param seen the last signed index of this site
 */
record IndexVerifier(
    String subject,
    List<Publisher> trusted,
    Optional<SeenIndex> seen,
    Instant now,
    Consumer<String> warnings) {
  private static final String RESET =
      ". If its owner confirms the change, remove the site and add it again";

  /** Returns what to remember of an index, which is nothing unless a trusted key signed it. */
  Optional<SeenIndex> verify(String index) {
    Optional<IndexSignature> found = signatureOf(index);
    if (found.isEmpty()) {
      return unverified(
          IndexSignature.isIn(index)
              ? "has a kind of signature that only a later Cordon can check"
              : "is not signed",
          "");
    }
    IndexSignature signature = found.get();
    if (!now.isBefore(signature.expires())) {
      throw refusal(
          "expired at " + signature.expires() + ", so newer versions may be missing from it",
          "Check this machine's clock, and ask the site's owner to run 'cordon repo index' again");
    }
    List<String> publishers =
        trusted.stream()
            .filter(known -> signature.signers().stream().anyMatch(known.certificates()::contains))
            .map(Publisher::name)
            .toList();
    if (publishers.isEmpty()) {
      return unverified(
          "is signed with a key that is revoked or not trusted ("
              + signature.signers().getFirst().getSubjectX500Principal()
              + ")",
          ". If that is the publisher's current key, trust it with 'cordon trust add'");
    }
    seen.ifPresent(last -> demandSuccessor(last, signature, publishers));
    // A date in the future would shut out every index that is signed with a correct clock.
    return Optional.of(
        new SeenIndex(
            seen.map(SeenIndex::publisher).orElse(publishers.getFirst()),
            signature.issued().isAfter(now) ? now : signature.issued()));
  }

  private Optional<IndexSignature> signatureOf(String index) {
    try {
      return IndexSignature.verify(index);
    } catch (GeneralSecurityException e) {
      throw refusal(
          "was changed after it was signed (" + e.getMessage() + ")",
          "Try again, or ask the site's owner to run 'cordon repo index' again");
    }
  }

  private void demandSuccessor(SeenIndex last, IndexSignature signature, List<String> publishers) {
    // Otherwise any trusted publisher's index could stand in for this one.
    if (!publishers.contains(last.publisher())) {
      throw refusal(
          "is signed by " + publishers.getFirst() + ", but " + signedBefore(last),
          "Tell the site's owner" + RESET);
    }
    if (signature.issued().isBefore(last.issued())) {
      throw refusal(
          "is of "
              + signature.issued()
              + ", which is older than the one of "
              + last.issued()
              + " that was seen before",
          "A mirror may lag; try again, or ask the site's owner to run 'cordon repo index' again");
    }
  }

  private Optional<SeenIndex> unverified(String state, String advice) {
    if (seen.isPresent()) {
      throw refusal(
          state + ", but " + signedBefore(seen.get()), "Tell the site's owner" + advice + RESET);
    }
    warnings.accept(
        PlainText.of(
            subject
                + ": its index "
                + state
                + ", so the site could hold updates back unnoticed"
                + advice));
    return Optional.empty();
  }

  private static String signedBefore(SeenIndex last) {
    return last.publisher() + " signed it before";
  }

  private MediaException refusal(String state, String advice) {
    return MediaException.malformed(
        PlainText.of(subject + ": its index " + state) + "; nothing was changed. " + advice);
  }
}
