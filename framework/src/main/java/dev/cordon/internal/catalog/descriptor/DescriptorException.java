package dev.cordon.internal.catalog.descriptor;

import java.io.Serial;

/** A descriptor can't be read. The message starts with the file and the line. */
public final class DescriptorException extends Exception {
  @Serial private static final long serialVersionUID = 1;

  DescriptorException(String place, String problem) {
    super(place + ": " + problem);
  }
}
