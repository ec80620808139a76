package dev.cordon.midi.synth;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.cordon.media.Bytes;
import dev.cordon.midi.score.Score;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.Stream;
import javax.sound.midi.Soundbank;

/**
 * The instrument of ringtones, as a DLS bank: General MIDI's square lead, rounded off. The JDK has
 * an organ in that place, which blurs short notes.
 */
final class Buzzer {
  private static final int CYCLE_SAMPLES = 64;
  private static final int CYCLES = 16;
  private static final int KEY_OF_440_HZ = 69;

  static final Soundbank BANK = Banks.read(Bytes.copyOf(toDls()), "the buzzer");

  private Buzzer() {}

  /** Each number is 32 bits, and so often two of the format's fields, the first in its low half. */
  private static byte[] toDls() {
    int length = CYCLES * CYCLE_SAMPLES;
    ByteBuffer samples = ByteBuffer.allocate(Short.BYTES * length).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < length; at++) {
      double phase = 2 * Math.PI * at / CYCLE_SAMPLES;
      samples.putShort((short) (30_000 * (Math.sin(phase) + Math.sin(3 * phase) / 4)));
    }
    int rateHz = 440 * CYCLE_SAMPLES;
    byte[] allKeysAndVelocities = numbers("rgnh", 127 << 16, 127 << 16, 0);
    byte[] loopedWhole = numbers("wsmp", 20, KEY_OF_440_HZ, 0, 0, 1, 16, 0, 0, length);
    byte[] region = list("rgn ", allKeysAndVelocities, loopedWhole, numbers("wlnk", 0, 1, 0));
    byte[] instrument =
        list("ins ", numbers("insh", 1, 0, Score.RINGTONE_PROGRAM), list("lrgn", region));
    byte[] mono16 =
        numbers("fmt ", 1 | 1 << 16, rateHz, Short.BYTES * rateHz, Short.BYTES | Short.SIZE << 16);
    byte[] wave = list("wave", mono16, chunk("data", samples.array()));
    return chunk(
        "RIFF",
        "DLS ".getBytes(US_ASCII),
        numbers("colh", 1),
        list("lins", instrument),
        numbers("ptbl", 8, 1, 0),
        list("wvpl", wave));
  }

  private static byte[] numbers(String id, int... values) {
    return chunk(id, MemorySegment.ofArray(values).toArray(JAVA_BYTE));
  }

  private static byte[] list(String type, byte[]... chunks) {
    return chunk(
        "LIST",
        Stream.concat(Stream.of(type.getBytes(US_ASCII)), Stream.of(chunks))
            .toArray(byte[][]::new));
  }

  private static byte[] chunk(String id, byte[]... parts) {
    int length = Stream.of(parts).mapToInt(part -> part.length).sum();
    ByteBuffer chunk =
        ByteBuffer.allocate(8 + length)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(id.getBytes(US_ASCII))
            .putInt(length);
    Stream.of(parts).forEach(chunk::put);
    return chunk.array();
  }
}
