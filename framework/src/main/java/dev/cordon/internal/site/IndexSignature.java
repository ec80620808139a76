package dev.cordon.internal.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.media.MediaException;
import java.io.ByteArrayInputStream;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The signature of an index. It is a comment at the end of the XML, so every OSGi tool still reads
 * the file, and no cache can pair an index with the signature of another.
 *
 * @param signers those whose signature matches the text, whether anyone trusts them or not
 */
record IndexSignature(Instant issued, Instant expires, List<X509Certificate> signers) {
  private static final int MAX_SIGNERS = 8;
  private static final String OPENING = "<!-- cordon-signature ";
  private static final String FORMAT = "1";
  private static final Pattern LATER_FORMAT = Pattern.compile(OPENING + "([2-9]|[1-9]\\d+)\n");
  private static final Pattern BLOCK =
      Pattern.compile(
          OPENING
              + FORMAT
              + "\nissued (?<issued>\\S+)\nexpires (?<expires>\\S+)\n"
              + "(?<signers>(?:signer \\S+ \\S+\n){1,"
              + MAX_SIGNERS
              + "})-->\\s*");

  /** The key decides, so that an index can't choose a weak algorithm. */
  private static final Map<String, String> ALGORITHMS_BY_KEY =
      Map.of(
          "EC", "SHA256withECDSA",
          "RSA", "SHA256withRSA",
          "DSA", "SHA256withDSA",
          "EdDSA", "EdDSA",
          "Ed25519", "EdDSA",
          "Ed448", "EdDSA");

  /** Returns an index's text with a signature by each key. */
  static String sign(
      String index, List<KeyStore.PrivateKeyEntry> keys, Instant issued, Instant expires) {
    if (keys.size() > MAX_SIGNERS) {
      throw MediaException.unsupported("an index takes " + MAX_SIGNERS + " signatures at most");
    }
    String covered =
        index + OPENING + FORMAT + "\nissued " + issued + "\nexpires " + expires + "\n";
    StringBuilder text = new StringBuilder(covered);
    keys.forEach(key -> text.append(signerLine(covered.getBytes(UTF_8), key)));
    return text.append("-->\n").toString();
  }

  private static String signerLine(byte[] covered, KeyStore.PrivateKeyEntry key) {
    String kind = key.getCertificate().getPublicKey().getAlgorithm();
    String algorithm = ALGORITHMS_BY_KEY.get(kind);
    if (algorithm == null) {
      throw MediaException.unsupported(
          "a key of the kind " + kind + " can't sign an index; use an EC, RSA or EdDSA key");
    }
    try {
      Signature signature = Signature.getInstance(algorithm);
      signature.initSign(key.getPrivateKey());
      signature.update(covered);
      return "signer "
          + Base64.getEncoder().encodeToString(key.getCertificate().getEncoded())
          + " "
          + Base64.getEncoder().encodeToString(signature.sign())
          + "\n";
    } catch (GeneralSecurityException e) {
      throw new MediaException(
          MediaException.Kind.UNSUPPORTED,
          "the key can't sign an index (" + e.getMessage() + "); use another",
          e);
    }
  }

  /** Returns whether an index claims to be signed, in any format. */
  static boolean isIn(String index) {
    return index.contains(OPENING);
  }

  /**
   * Returns nothing if the index has no signature that this release can check.
   *
   * @throws GeneralSecurityException if a signature is damaged, or is not that of the text
   */
  static Optional<IndexSignature> verify(String index) throws GeneralSecurityException {
    int start = index.lastIndexOf(OPENING);
    if (start < 0 || LATER_FORMAT.matcher(index).region(start, index.length()).lookingAt()) {
      return Optional.empty();
    }
    Matcher block = BLOCK.matcher(index).region(start, index.length());
    if (!block.matches()) {
      throw new SignatureException("the signature is incomplete, or text follows it");
    }
    byte[] covered = index.substring(0, block.start("signers")).getBytes(UTF_8);
    try {
      List<X509Certificate> signers = new ArrayList<>();
      for (String line : block.group("signers").lines().toList()) {
        signerOf(covered, line).ifPresent(signers::add);
      }
      return signers.isEmpty()
          ? Optional.empty()
          : Optional.of(
              new IndexSignature(
                  Instant.parse(block.group("issued")),
                  Instant.parse(block.group("expires")),
                  signers));
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
      throw new SignatureException("the signature can't be read", e);
    }
  }

  /** Passes over a kind of key that a later release may sign with. */
  private static Optional<X509Certificate> signerOf(byte[] covered, String line)
      throws GeneralSecurityException {
    String[] words = line.split(" ", -1);
    X509Certificate certificate =
        (X509Certificate)
            CertificateFactory.getInstance("X.509")
                .generateCertificate(
                    new ByteArrayInputStream(Base64.getDecoder().decode(words[1])));
    String algorithm = ALGORITHMS_BY_KEY.get(certificate.getPublicKey().getAlgorithm());
    if (algorithm == null) {
      return Optional.empty();
    }
    Signature signature = Signature.getInstance(algorithm);
    signature.initVerify(certificate.getPublicKey());
    signature.update(covered);
    if (!signature.verify(Base64.getDecoder().decode(words[2]))) {
      throw new SignatureException("the signature does not match");
    }
    return Optional.of(certificate);
  }
}
