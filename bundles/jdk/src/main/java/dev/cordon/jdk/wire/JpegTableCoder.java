package dev.cordon.jdk.wire;

import java.util.stream.IntStream;
import javax.imageio.plugins.jpeg.JPEGHuffmanTable;
import javax.imageio.plugins.jpeg.JPEGQTable;

/** Carries JPEG's tables, which both parameters and metadata hold. */
final class JpegTableCoder {
  private JpegTableCoder() {}

  static void write(WireOut out, JPEGQTable table) {
    out.putInts(table.getTable());
  }

  static void write(WireOut out, JPEGHuffmanTable table) {
    out.putInts(widened(table.getLengths())).putInts(widened(table.getValues()));
  }

  static JPEGQTable readQuantization(WireIn in) {
    return new JPEGQTable(in.getInts());
  }

  static JPEGHuffmanTable readHuffman(WireIn in) {
    return new JPEGHuffmanTable(narrowed(in.getInts()), narrowed(in.getInts()));
  }

  private static int[] widened(short[] values) {
    return IntStream.range(0, values.length).map(at -> values[at]).toArray();
  }

  private static short[] narrowed(int[] values) {
    short[] narrow = new short[values.length];
    for (int at = 0; at < values.length; at++) {
      narrow[at] = (short) values[at];
    }
    return narrow;
  }
}
