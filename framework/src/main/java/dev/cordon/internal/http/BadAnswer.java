package dev.cordon.internal.http;

import java.io.IOException;
import java.io.Serial;

/** A server has answered in a way that asking again would not mend. */
final class BadAnswer extends IOException {
  @Serial private static final long serialVersionUID = 1;

  BadAnswer(String message) {
    super(message);
  }

  static BadAnswer ofServer(String fault) {
    return new BadAnswer(fault + "; tell the server's owner, or download the file first");
  }

  static BadAnswer changed() {
    return new BadAnswer("it changed on the server while it was read; try again");
  }

  static BadAnswer ofStatus(int status) {
    String advice =
        switch (status) {
          case 401, 403 ->
              "give a valid Authorization header, or a signed URL that has not expired";
          case 404, 410 -> "check the URL";
          default -> isPassing(status) ? "try again later" : "check the URL and its headers";
        };
    return new BadAnswer(
        status < 0
            ? "the server's answer is not HTTP; check the URL's scheme and port"
            : "the server answered with the status " + status + "; " + advice);
  }

  /** Returns whether a status tells of an overloaded or restarting server. */
  static boolean isPassing(int status) {
    return status == 429 || status == 500 || (status >= 502 && status <= 504);
  }
}
