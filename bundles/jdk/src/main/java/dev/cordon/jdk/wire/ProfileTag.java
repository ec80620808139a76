package dev.cordon.jdk.wire;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/**
 * The tags of an ICC profile that cross to the host: those that decide its colours, and its name.
 * See ICC.1:2022, clause 9.2.
 */
public enum ProfileTag {
  TEXT("desc cprt"),
  XYZ("wtpt bkpt lumi rXYZ gXYZ bXYZ"),
  MATRIX("chad"),
  CURVE("rTRC gTRC bTRC kTRC"),
  FROM_DEVICE("A2B0 A2B1 A2B2"),
  TO_DEVICE("B2A0 B2A1 B2A2");

  /** How many numbers each type of parametric curve takes (table 68). */
  public static final List<Integer> PARAMETER_COUNTS = List.of(1, 3, 4, 5, 7);

  private final String signatures;

  ProfileTag(String signatures) {
    this.signatures = signatures;
  }

  /** Returns the tags that hold this kind of value. */
  public Stream<String> signatures() {
    return Stream.of(signatures.split(" ", -1));
  }

  /** Returns a signature of four letters as a profile stores it. */
  public static int code(String signature) {
    return ByteBuffer.wrap(signature.getBytes(StandardCharsets.US_ASCII)).getInt();
  }
}
