package dev.cordon.jpeg;

import dev.cordon.libav.image.FileBytes;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import javax.imageio.plugins.jpeg.JPEGHuffmanTable;

/**
 * A lossy JPEG's tables and scans, written anew without the quirks that libjpeg passes over and
 * other decoders don't: stray bytes, odd metadata, repeated component ids, missing Huffman tables,
 * and wrong parameters in a sequential scan. Its components are numbered from 1.
 */
final class PlainJpeg {
  private static final int QUANTIZATION_TABLES = 0xDB;
  private static final int RESTART_INTERVAL = 0xDD;
  private static final int LINE_COUNT = 0xDC;

  /** FFmpeg notes in a comment that samples have a limited range. */
  private static final int COMMENT = 0xFE;

  private static final Set<Integer> KEPT =
      Set.of(Segment.HUFFMAN_TABLES, QUANTIZATION_TABLES, RESTART_INTERVAL, COMMENT);
  private static final int LAST_COEFFICIENT = 63;

  private final ByteBuffer file;
  private final List<ByteBuffer> parts = new ArrayList<>();
  private final BitSet scanned = new BitSet();
  private byte[] componentIds = new byte[0];
  private boolean progressive;
  private boolean hasHuffmanTables;
  private boolean whole = true;

  /** The header is the segments up to the first scan's, which {@code rest} follows. */
  PlainJpeg(List<Segment> header, ByteBuffer rest) {
    file = FileBytes.join(List.of(rest));
    parts.add(Segment.marker(Segment.START_OF_IMAGE));
    header.forEach(this::add);
    whole &= addRest() && scanned.cardinality() == componentIds.length;
    parts.add(Segment.marker(Segment.END_OF_IMAGE));
  }

  ByteBuffer toFile() {
    return FileBytes.join(parts);
  }

  /** Returns false if the original was cut short, or had markers that make no sense. */
  boolean isWhole() {
    return whole;
  }

  /** Returns whether it came to the end marker. */
  private boolean addRest() {
    while (Segment.skipToMarker(file)) {
      int marker = file.get(file.position() + 1) & 0xFF;
      if (marker == Segment.END_OF_IMAGE) {
        return true;
      }
      boolean expected =
          KEPT.contains(marker)
              || marker == Segment.START_OF_SCAN
              || marker == LINE_COUNT
              || (marker >= JpegFile.APP0 && marker < JpegFile.APP0 + 16);
      if (!expected || !Segment.isWholeAt(file)) {
        return false;
      }
      add(Segment.read(file));
    }
    return false;
  }

  private void add(Segment segment) {
    if (segment.startsFrame()) {
      addFrame(segment);
    } else if (segment.marker() == Segment.START_OF_SCAN) {
      addScan(segment);
    } else if (KEPT.contains(segment.marker())) {
      hasHuffmanTables |= segment.marker() == Segment.HUFFMAN_TABLES;
      parts.add(segment.toBytes());
    }
  }

  private void addFrame(Segment frame) {
    ByteBuffer fields = FileBytes.join(List.of(frame.data()));
    progressive = frame.marker() == Segment.PROGRESSIVE_FRAME;
    componentIds = new byte[fields.get(5) & 0xFF];
    for (int index = 0; index < componentIds.length; index++) {
      componentIds[index] = fields.get(6 + 3 * index);
      fields.put(6 + 3 * index, (byte) (index + 1));
    }
    parts.add(new Segment(frame.marker(), fields).toBytes());
  }

  private void addScan(Segment scan) {
    ByteBuffer fields = FileBytes.join(List.of(scan.data()));
    int count = fields.limit() == 0 ? 0 : fields.get(0);
    if (count < 1 || count > componentIds.length || fields.limit() < 4 + 2 * count) {
      whole = false;
      return;
    }
    BitSet taken = new BitSet();
    for (int place = 0; place < count; place++) {
      int index = componentOf(fields.get(1 + 2 * place), taken);
      taken.set(index);
      fields.put(1 + 2 * place, (byte) (index + 1));
    }
    scanned.or(taken);
    if (!progressive) {
      fields.put(1 + 2 * count, new byte[] {0, LAST_COEFFICIENT, 0});
    }
    if (!hasHuffmanTables) {
      add(typicalTables());
    }
    parts.add(new Segment(scan.marker(), fields).toBytes());
    parts.add(codedData());
  }

  /** Of components with one id, a scan means the first that it hasn't named yet. */
  private int componentOf(byte id, BitSet taken) {
    for (int index = 0; index < componentIds.length; index++) {
      if (componentIds[index] == id && !taken.get(index)) {
        return index;
      }
    }
    return taken.nextClearBit(0);
  }

  /** Returns the bytes up to the next segment. */
  @SuppressWarnings("ByteBufferBackingArray") // A joined buffer spans the whole of its array.
  private ByteBuffer codedData() {
    int start = file.position();
    byte[] bytes = file.array();
    for (int at = nextEscape(bytes, start); at < bytes.length - 1; at = nextEscape(bytes, at + 1)) {
      int next = bytes[at + 1] & 0xFF;
      if (Segment.isMarker(next)) {
        file.position(at);
        return file.slice(start, at - start);
      } else if (next > 0 && next < Segment.BASELINE_FRAME) {
        // No such marker exists, and decoders would give up at it.
        bytes[at + 1] = 0;
        whole = false;
      }
    }
    // A download that broke off may have left zeros, which would decode to a pattern.
    int end = file.limit();
    while (end > start && file.get(end - 1) == 0) {
      end--;
    }
    file.position(file.limit());
    return file.slice(start, end - start);
  }

  /** A method of its own is compiled within the first file, and a long loop is not. */
  private static int nextEscape(byte[] bytes, int from) {
    int at = from;
    while (at < bytes.length && bytes[at] != (byte) 0xFF) {
      at++;
    }
    return at;
  }

  /** The tables of T.81's annex K, which a frame of Motion JPEG leaves out. */
  private static Segment typicalTables() {
    List<JPEGHuffmanTable> tables =
        List.of(
            JPEGHuffmanTable.StdDCLuminance,
            JPEGHuffmanTable.StdDCChrominance,
            JPEGHuffmanTable.StdACLuminance,
            JPEGHuffmanTable.StdACChrominance);
    ByteBuffer data = ByteBuffer.allocate(1 << 10);
    for (int index = 0; index < tables.size(); index++) {
      data.put((byte) (((index / 2) << 4) | (index % 2)));
      short[] counts = tables.get(index).getLengths();
      for (int length = 0; length < Short.SIZE; length++) {
        data.put(length < counts.length ? (byte) counts[length] : 0);
      }
      for (short value : tables.get(index).getValues()) {
        data.put((byte) value);
      }
    }
    return new Segment(Segment.HUFFMAN_TABLES, data.flip());
  }
}
