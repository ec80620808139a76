package dev.cordon.media;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable run of bytes. */
public final class Bytes {
  /** No bytes. */
  public static final Bytes EMPTY = new Bytes(new byte[0]);

  private final byte[] array;

  private Bytes(byte[] array) {
    this.array = array;
  }

  /** Copies an array. */
  public static Bytes copyOf(byte[] bytes) {
    return new Bytes(bytes.clone());
  }

  /** Copies a segment. */
  public static Bytes copyOf(MemorySegment bytes) {
    return new Bytes(bytes.toArray(JAVA_BYTE));
  }

  /** Copies what remains of a buffer, and leaves its position as it is. */
  public static Bytes copyOfBuffer(ByteBuffer bytes) {
    byte[] array = new byte[bytes.remaining()];
    bytes.get(bytes.position(), array);
    return new Bytes(array);
  }

  /** Returns the number of bytes. */
  public int size() {
    return array.length;
  }

  /** Returns whether there are no bytes. */
  public boolean isEmpty() {
    return array.length == 0;
  }

  /** Returns a read-only view. */
  public MemorySegment asSegment() {
    return MemorySegment.ofArray(array).asReadOnly();
  }

  /** Returns a read-only view. */
  public ByteBuffer asBuffer() {
    return ByteBuffer.wrap(array).asReadOnlyBuffer();
  }

  /** Returns a copy. */
  public byte[] toArray() {
    return array.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bytes bytes && Arrays.equals(array, bytes.array);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(array);
  }

  @Override
  public String toString() {
    return "<" + array.length + " bytes>";
  }
}
