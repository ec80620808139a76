package dev.cordon.midi.score;

import dev.cordon.media.MediaException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.InflaterInputStream;

/**
 * The Extensible Music Format, and Mobile XMF: a tree of nodes, with a MIDI file and a DLS bank
 * among its leaves.
 */
final class Xmf {
  private static final int IN_LINE = 1;
  private static final int IN_FILE_RESOURCE = 2;
  private static final int IN_FILE_NODE = 3;

  /** Nodes can refer to each other in a ring. */
  private static final int MAX_NODES = 500;

  private static final int MAX_UNPACKED_BYTES = 48 << 20;

  private final ByteBuffer file;
  private final Consumer<String> warn;
  private final List<ByteBuffer> songs = new ArrayList<>();
  private final List<ByteBuffer> banks = new ArrayList<>();
  private int nodeCount;
  private int unpackedBytes;

  private Xmf(ByteBuffer file, Consumer<String> warn) {
    this.file = file;
    this.warn = warn;
  }

  static Score read(ByteBuffer file, Consumer<String> warn) {
    Xmf reader = new Xmf(file, warn);
    // From version 2 on, the file's type and its revision follow the version.
    ByteBuffer header = reader.at(Chunks.id(file, 4).startsWith("1") ? 8 : 16);
    Chunks.quantity(header);
    Chunks.take(header, Chunks.quantity(header));
    reader.readNode(reader.at(Chunks.quantity(header)));
    if (reader.songs.isEmpty()) {
      throw MediaException.unsupported(
          "its XMF tree holds no MIDI file; save it with the song inside");
    }
    if (reader.songs.size() > 1 || reader.banks.size() > 1) {
      warn.accept("it holds several songs or banks, and only the first of each is played");
    }
    Score score = StandardMidi.read(reader.songs.getFirst(), warn);
    return reader.banks.isEmpty() ? score : score.playedOn(Chunks.copy(reader.banks.getFirst()));
  }

  private ByteBuffer at(int offsetBytes) {
    return file.slice(offsetBytes, file.limit() - offsetBytes);
  }

  /** Takes one node from the position. */
  private void readNode(ByteBuffer data) {
    if (++nodeCount > MAX_NODES) {
      throw MediaException.malformed("its XMF tree has no end; get the file again");
    }
    ByteBuffer node =
        Chunks.take(data, Math.min(data.remaining(), Chunks.quantity(data.duplicate())));
    Chunks.quantity(node);
    int children = Chunks.quantity(node);
    int headerBytes = Chunks.quantity(node);
    Chunks.take(node, Chunks.quantity(node));
    boolean packed = node.position() < headerBytes && Chunks.quantity(node) > 0;
    ByteBuffer body = node.slice(headerBytes, node.limit() - headerBytes);
    switch (Chunks.quantity(body)) {
      case IN_LINE -> readContents(body, children, packed);
      case IN_FILE_RESOURCE -> readContents(at(Chunks.quantity(body)), children, packed);
      case IN_FILE_NODE -> readNode(at(Chunks.quantity(body)));
      default -> warn.accept("it refers to another file, which is left out");
    }
  }

  private void readContents(ByteBuffer stored, int children, boolean packed) {
    ByteBuffer contents = packed ? unpack(stored) : stored;
    for (int left = children; left > 0; left--) {
      readNode(contents);
    }
    if (children == 0 && Chunks.isBank(contents)) {
      banks.add(Chunks.take(contents, Chunks.riffBytes(contents)));
    } else if (children == 0 && Chunks.id(contents, 0).equals(StandardMidi.MAGIC)) {
      songs.add(contents);
    }
  }

  /** The one standard unpacker is zlib. The others are makers' own ciphers. */
  private ByteBuffer unpack(ByteBuffer stored) {
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(Chunks.copy(stored).toArray()))) {
      byte[] unpacked = in.readNBytes(MAX_UNPACKED_BYTES - unpackedBytes);
      unpackedBytes += unpacked.length;
      if (unpackedBytes == MAX_UNPACKED_BYTES) {
        throw new MediaException(
            MediaException.Kind.LIMIT,
            "it unpacks to "
                + (MAX_UNPACKED_BYTES >> 20)
                + " MiB or more; save it with fewer instruments");
      }
      return ByteBuffer.wrap(unpacked);
    } catch (IOException e) {
      throw new MediaException(
          MediaException.Kind.UNSUPPORTED,
          "its XMF contents are encrypted, or damaged; save it without protection",
          e);
    }
  }
}
