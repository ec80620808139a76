package dev.cordon.itests.audio;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.MediaMuxer;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.itests.support.Media;
import dev.cordon.media.Bytes;
import dev.cordon.media.Contents;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Elements of AAC that hold loudness metadata, and a way to put them behind a stream's sound. */
final class AacMetadata {
  private AacMetadata() {}

  /**
   * A level, and a gain for the channels that a mask of seven doesn't exclude; both in quarter
   * decibels.
   */
  static Bits light(int programmeLevel, int gain, int excluded) {
    return fill(
        new Bits()
            .put("1011 0 1")
            .put(7, excluded)
            .put("0 0 1")
            .put(7, programmeLevel)
            .put("0")
            .put(1, gain < 0 ? 1 : 0)
            .put(7, Math.abs(gain)));
  }

  /** A cut for the lower band alone. */
  static Bits twoBands() {
    return fill(
        new Bits()
            .put("1011 0 0 1 0001 0000")
            .put(8, 20)
            .put(8, 255)
            .put("0")
            .put(8, 0x98)
            .put(8, 0));
  }

  /** DVB's compression value. */
  static Bits heavy(int value) {
    return new Bits().put("100 0000 0").put(8, 5).put(24, 0xBCC004).put(8, 1).put(8, value);
  }

  /**
   * MPEG-D's, for stereo at -20 LKFS: the night effect cuts 8 dB, and the general one boosts 3 dB.
   */
  static Bits mpegD() {
    Bits bits = new Bits().put("0100 1 1").put("0 0000000 0 001 000010 0000010 0");
    bits.put("0001 0 000010").put("00 1 0 0 0 0001 0000000".repeat(2));
    for (int set = 1; set <= 2; set++) {
      bits.put(6, set)
          .put("0001 0000000 0")
          .put(16, set == 1 ? 1 : 0x20)
          .put("0 0 0 0")
          .put(6, set)
          .put("1 00000 0 0");
    }
    bits.put("0").put("000000 000001 000000 0000000 0 0 0001 0001").put(8, 151).put("0010 11 0");
    // The first sequence has two nodes of one gain, and the second has a single gain.
    return fill(
        bits.put("1 01 1 11 000010 1").put(8, 64).put("010").put("0 0").put(8, 24).put("0"));
  }

  private static Bits fill(Bits payload) {
    Bytes bytes = payload.toBytes();
    Bits element = new Bits().put("110");
    return (bytes.size() < 15
            ? element.put(4, bytes.size())
            : element.put("1111").put(8, bytes.size() - 14))
        .put(Bits.of(bytes));
  }

  /** Copies a file, with elements before the end mark of each access unit. */
  static Path add(Cordon cordon, Path plain, Path file, Bits... elements) {
    try (Sandbox sandbox = cordon.openSandbox()) {
      MediaFormat format = cordon.probe(Source.of(plain)).tracks().getFirst().format();
      MediaMuxer muxer =
          sandbox.createMuxer(
              Contents.of("m4a", List.of(format), Map.of()), Destination.replacing(file));
      for (Packet packet : Media.packets(cordon, plain, 0)) {
        Bits unit = Bits.of(packet.data()).dropEnd(3);
        Stream.of(elements).forEach(unit::put);
        muxer.write(
            new Packet(
                0,
                unit.put("111").toBytes(),
                packet.timeUs(),
                packet.decodeTimeUs(),
                packet.durationUs(),
                packet.flags(),
                packet.extras()));
      }
      muxer.finish();
    }
    return file;
  }
}
