package dev.cordon.sandbox.host;

import java.util.regex.Pattern;

/** Makes a worker's words safe to put in a message or a log. */
public final class PlainText {
  private static final int MAX_LENGTH = 1000;
  private static final Pattern CONTROL =
      Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]");

  private PlainText() {}

  /** Returns one line of bounded length, with no terminal escapes and no change of direction. */
  public static String of(String text) {
    String bounded = text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + "..." : text;
    return CONTROL.matcher(bounded).replaceAll("?");
  }
}
