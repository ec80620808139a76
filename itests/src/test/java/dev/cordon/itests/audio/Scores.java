package dev.cordon.itests.audio;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterInputStream;

/** Writes MIDI files, banks of instruments, and the files that hold both. */
public final class Scores {
  private Scores() {}

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  /** A quarter note has 96 ticks. Each track is in hexadecimal, without its end mark. */
  public static byte[] midi(int type, String... tracks) {
    String chunks =
        Stream.of(tracks)
            .map(track -> "4D54726B%08X%s00FF2F00".formatted(hex(track).length + 4, track))
            .collect(Collectors.joining());
    return hex("4D546864 00000006 %04X %04X 0060".formatted(type, tracks.length) + chunks);
  }

  /**
   * Returns a bank of DLS 1 or 2 whose one instrument plays a sine of some frequency for the key
   * 69.
   */
  public static byte[] dls(int level, int bank, int program, int frequencyHz) {
    short[] cycles = new short[400];
    IntStream.range(0, 400)
        .forEach(at -> cycles[at] = (short) (20_000 * Math.sin(2 * Math.PI * at / 40)));
    byte[] region =
        riff(
            "LIST",
            level == 1 ? "rgn " : "rgn2",
            riff("rgnh", "", hex("0000 7F00 0000 7F00 0000 0000")),
            riff(
                "wsmp",
                "",
                hex(
                    "14000000 4500 0000 00000000 00000000 01000000 10000000 00000000 00000000"
                        + " 90010000")),
            riff("wlnk", "", hex("0000 0000 01000000 00000000")));
    byte[] instrument =
        riff(
            "LIST",
            "ins ",
            riff("insh", "", little(1, bank << 8, program)),
            riff("LIST", "lrgn", region));
    byte[] format = little(0x10001, 40 * frequencyHz, 80 * frequencyHz, 0x100002);
    return riff(
        "RIFF",
        "DLS ",
        riff("colh", "", hex("01000000")),
        riff("LIST", "lins", instrument),
        riff("ptbl", "", hex("08000000 01000000 00000000")),
        riff(
            "LIST",
            "wvpl",
            riff(
                "LIST",
                "wave",
                riff("fmt ", "", format),
                riff("data", "", MemorySegment.ofArray(cycles).toArray(JAVA_BYTE)))));
  }

  public static byte[] riffMidi(byte[] midi, byte[] bank) {
    return riff("RIFF", "RMID", riff("data", "", midi), bank);
  }

  /** Returns XMF 1 with its leaves packed by zlib, or else Mobile XMF. */
  public static byte[] xmf(boolean mobile, byte[] midi, byte[] bank) throws IOException {
    byte[] tree = node(2, false, Waves.join(node(0, !mobile, bank), node(0, !mobile, midi)));
    byte[] magic =
        Waves.join(
            (mobile ? "XMF_2.00" : "XMF_1.00").getBytes(US_ASCII),
            hex(mobile ? "00000002 00000001" : ""));
    int treeStart = magic.length + 8;
    return Waves.join(
        magic,
        quantity(treeStart + tree.length),
        new byte[] {0, (byte) treeStart},
        quantity(treeStart + tree.length - 1),
        tree);
  }

  private static byte[] node(int children, boolean packed, byte[] contents) throws IOException {
    byte[] stored =
        packed
            ? new DeflaterInputStream(new ByteArrayInputStream(contents)).readAllBytes()
            : contents;
    byte[] unpackers = packed ? Waves.join(hex("05 00 01"), quantity(contents.length)) : hex("00");
    int headerBytes = 6 + unpackers.length;
    return Waves.join(
        quantity(headerBytes + 1 + stored.length),
        new byte[] {(byte) children, (byte) headerBytes, 0},
        unpackers,
        hex("01"),
        stored);
  }

  private static byte[] quantity(int value) {
    return new byte[] {
      (byte) (0x80 | value >> 14), (byte) (0x80 | value >> 7), (byte) (value & 0x7F)
    };
  }

  private static byte[] riff(String id, String type, byte[]... parts) {
    byte[] body = Waves.join(type.getBytes(US_ASCII), Waves.join(parts));
    return Waves.join(id.getBytes(US_ASCII), little(body.length), body, new byte[body.length % 2]);
  }

  private static byte[] little(int... values) {
    return MemorySegment.ofArray(values).toArray(JAVA_BYTE);
  }
}
