package dev.cordon.cli;

import dev.cordon.media.MediaException;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Takes a publisher's keys from key stores. */
final class SigningKeys {
  static final String PASSWORD_HELP =
      "The password is asked for, or taken from CORDON_KEYSTORE_PASSWORD.";
  private static final String PASSWORD_VARIABLE = "CORDON_KEYSTORE_PASSWORD";

  private SigningKeys() {}

  /** Returns the key with an alias, or else the store's only one. */
  static KeyStore.PrivateKeyEntry read(
      Subcommand command, String keystore, Optional<String> alias) {
    char[] password =
        Secrets.fromVariableOrTerminal(PASSWORD_VARIABLE, "Password of " + keystore)
            .orElseThrow(
                () ->
                    command.wrongUsage(
                        "there is no terminal to ask for the key store's password; set "
                            + PASSWORD_VARIABLE))
            .toCharArray();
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
}
