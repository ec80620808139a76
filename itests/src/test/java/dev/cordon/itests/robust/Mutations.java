package dev.cordon.itests.robust;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;

/** Damages bytes as disks, downloads and attackers do. */
final class Mutations {
  private static final int[] EDGES = {
    0, 1, -1, 0x7F, 0xFF, 0x7FFF, 0xFFFF, Integer.MAX_VALUE, Integer.MIN_VALUE
  };
  private static final int HEADER_BYTES = 2048;

  private Mutations() {}

  static byte[] of(byte[] sound, Random random) {
    if (random.nextInt(5) == 0 || sound.length < 8) {
      return Arrays.copyOf(sound, place(sound.length, random));
    }
    byte[] bytes = sound.clone();
    for (int left = 1 + random.nextInt(8); left > 0; left--) {
      int at = place(bytes.length - 4, random);
      int length = Math.min(bytes.length - at, 1 + random.nextInt(64));
      switch (random.nextInt(6)) {
        case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        case 1 -> bytes[at] = (byte) random.nextInt();
        case 2 ->
            ByteBuffer.wrap(bytes)
                .order(random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .putInt(at, EDGES[random.nextInt(EDGES.length)]);
        case 3 -> Arrays.fill(bytes, at, at + length, (byte) (random.nextBoolean() ? 0 : -1));
        case 4 ->
            System.arraycopy(sound, random.nextInt(sound.length - length + 1), bytes, at, length);
        default -> System.arraycopy(bytes, at + length, bytes, at, bytes.length - at - length);
      }
    }
    return bytes;
  }

  /** Headers and indexes lie at either end. */
  private static int place(int length, Random random) {
    int near = random.nextInt(Math.clamp(length, 1, HEADER_BYTES));
    return switch (random.nextInt(4)) {
      case 0 -> random.nextInt(Math.max(1, length));
      case 1 -> Math.max(0, length - 1 - near);
      default -> near;
    };
  }
}
