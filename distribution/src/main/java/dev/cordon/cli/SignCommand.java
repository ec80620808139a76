package dev.cordon.cli;

import dev.cordon.Destination;
import dev.cordon.media.MediaException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import jdk.security.jarsigner.JarSigner;
import jdk.security.jarsigner.JarSignerException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon bundle sign}. */
@Command(
    name = "sign",
    description = {
      "Signs a jar in the standard way, as jarsigner does.",
      SigningKeys.PASSWORD_HELP
    },
    sortOptions = false,
    footer = {
      "  keytool -genkeypair -keystore acme.p12 -alias acme -keyalg EC \\",
      "      -validity 3650 -dname CN=Acme",
      "  cordon bundle sign acme-1.0.jar --keystore acme.p12"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SignCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "JAR",
      description = "The jars. Each is replaced by its signed form.")
  private List<String> jars;

  @Option(
      names = "--keystore",
      required = true,
      paramLabel = "FILE",
      description = "A PKCS #12 or JKS key store.")
  private String keystore;

  @Option(
      names = "--alias",
      paramLabel = "NAME",
      description = "The key, if the store has several.")
  private Optional<String> alias;

  @Option(
      names = "--keep-signature",
      description = "Adds a signature beside the jar's present one, as when a key is rotated.")
  private boolean keepSignature;

  @Override
  public Integer call() {
    KeyStore.PrivateKeyEntry key = SigningKeys.read(this, keystore, alias);
    return forEachInput(jars, jar -> sign(jar, key));
  }

  private void sign(String jar, KeyStore.PrivateKeyEntry key) {
    Path file = FileArguments.path(jar);
    try (ZipFile unsigned = new ZipFile(file.toFile());
        Destination.Draft draft = Destination.replacing(file).open()) {
      // The signer closes what it writes to, and the draft must stay open until it is committed.
      OutputStream kept =
          new BufferedOutputStream(Channels.newOutputStream(draft.channel())) {
            @Override
            public void close() throws IOException {
              flush();
            }
          };
      JarSigner.Builder signer = new JarSigner.Builder(key);
      if (keepSignature) {
        // A signature replaces the one of the same name.
        signer.signerName(
            CertificateFile.fingerprint((X509Certificate) key.getCertificate()).substring(0, 8));
      }
      signer.build().sign(unsigned, kept);
      kept.flush();
      draft.commit();
    } catch (ZipException | JarSignerException e) {
      throw new MediaException(
          MediaException.Kind.MALFORMED,
          jar
              + ": it can't be signed ("
              + Objects.requireNonNullElse(e.getCause(), e).getMessage()
              + "); check that it is a jar",
          e);
    } catch (IOException e) {
      throw MediaException.io(jar, e);
    }
    String signer = ((X509Certificate) key.getCertificate()).getSubjectX500Principal().toString();
    console()
        .result(
            new TreeMap<>(Map.of("file", jar, "signer", signer)),
            () -> List.of(jar + ": signed by " + signer));
  }
}
