package dev.cordon.internal.http;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The part of a file that an answer holds (RFC 9110, section 14.4).
 *
 * @param endBytes the position after its last byte
 * @param totalBytes the file's length, or -1 if the server doesn't know it
 */
record ContentRange(long endBytes, long totalBytes) {
  private static final Pattern FORM =
      Pattern.compile("(?i)bytes[ =]\\s*(\\d{1,18})-(\\d{1,18})\\s*/\\s*(\\d{1,18}|\\*)");

  /** Reads the range of an answer to a request for what starts at a position. */
  static ContentRange of(Connector.Answer answer, long startBytes) throws BadAnswer {
    Matcher parts = FORM.matcher(answer.header("Content-Range").orElse(""));
    if (parts.matches() && Long.parseLong(parts.group(1)) == startBytes) {
      long endBytes = Long.parseLong(parts.group(2)) + 1;
      long totalBytes = parts.group(3).equals("*") ? -1 : Long.parseLong(parts.group(3));
      if (endBytes > startBytes
          && (totalBytes < 0 || endBytes <= totalBytes)
          && (answer.lengthBytes() < 0 || answer.lengthBytes() == endBytes - startBytes)) {
        return new ContentRange(endBytes, totalBytes);
      }
    }
    throw BadAnswer.ofServer("the server's Content-Range is not the range that was asked for");
  }
}
