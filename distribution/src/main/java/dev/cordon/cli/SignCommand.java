package dev.cordon.cli;

import dev.cordon.Destination;
import dev.cordon.media.MediaException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collections;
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
      "The password is asked for, or taken from CORDON_KEYSTORE_PASSWORD."
    },
    sortOptions = false,
    footer = {
      "  keytool -genkeypair -keystore acme.p12 -alias acme -keyalg EC -validity 3650 -dname"
          + " CN=Acme",
      "  cordon bundle sign acme-1.0.jar --keystore acme.p12"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SignCommand extends Subcommand {
  private static final String PASSWORD_VARIABLE = "CORDON_KEYSTORE_PASSWORD";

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

  @Override
  public Integer call() {
    KeyStore.PrivateKeyEntry key = key(password());
    return forEachInput(jars, jar -> sign(jar, key));
  }

  @SuppressWarnings("SystemConsoleNull") // The console of java.base is null without a terminal.
  private char[] password() {
    String given = System.getenv(PASSWORD_VARIABLE);
    // Java 22 to 24 default to a console that exists even without a terminal.
    System.setProperty("jdk.console", "java.base");
    java.io.Console terminal = System.console();
    char[] password =
        given != null
            ? given.toCharArray()
            : terminal != null
                ? terminal.readPassword("Password of %s: ", Console.plain(keystore))
                : null;
    if (password == null) {
      throw wrongUsage(
          "there is no terminal to ask for the key store's password; set " + PASSWORD_VARIABLE);
    }
    return password;
  }

  private KeyStore.PrivateKeyEntry key(char[] password) {
    try {
      KeyStore store = KeyStore.getInstance(FileArguments.path(keystore).toFile(), password);
      List<String> keys = new ArrayList<>();
      for (String name : Collections.list(store.aliases())) {
        if (store.entryInstanceOf(name, KeyStore.PrivateKeyEntry.class)) {
          keys.add(name);
        }
      }
      List<String> chosen =
          keys.stream().filter(name -> alias.orElse(name).equalsIgnoreCase(name)).toList();
      if (chosen.size() != 1) {
        throw MediaException.unsupported(
            keystore + ": its keys are " + keys + "; choose one with --alias");
      }
      return (KeyStore.PrivateKeyEntry)
          store.getEntry(chosen.getFirst(), new KeyStore.PasswordProtection(password));
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw new MediaException(
          MediaException.Kind.IO,
          keystore
              + ": it can't be opened as a key store ("
              + e.getMessage()
              + "); check its name and its password",
          e);
    }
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
      new JarSigner.Builder(key).build().sign(unsigned, kept);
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
