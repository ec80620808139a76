package dev.cordon.internal.catalog.bundle;

import java.util.Locale;
import java.util.regex.Pattern;

/** The entries that a signature consists of. Nothing covers them, so no worker is given them. */
public final class SignatureFiles {
  private static final Pattern NAME =
      Pattern.compile("META-INF/[^/]+\\.(SF|RSA|DSA|EC)", Pattern.CASE_INSENSITIVE);

  private SignatureFiles() {}

  public static boolean has(String entryName) {
    return NAME.matcher(entryName).matches();
  }

  /** Returns whether an attribute in an entry's section of a manifest is a signer's. */
  public static boolean isDigest(Object attributeName) {
    return attributeName.toString().toLowerCase(Locale.ROOT).endsWith("-digest");
  }
}
