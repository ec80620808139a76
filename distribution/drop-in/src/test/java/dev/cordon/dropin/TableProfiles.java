package dev.cordon.dropin;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.awt.color.ICC_Profile;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** ICC profiles whose colours come from each type of table. The tables hold noise. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer wraps a whole array.
final class TableProfiles {
  private static final int ONE = 0x10000;

  private TableProfiles() {}

  static Map<String, ICC_Profile> all() {
    return new TreeMap<>(
        Map.of(
            "inks8", profile(2, "CMYK", simple(1, 4, 3), simple(1, 3, 4)),
            "inks16", profile(2, "CMYK", simple(2, 4, 3), simple(2, 3, 4)),
            "staged", profile(4, "RGB ", staged("mAB "), staged("mBA "))));
  }

  private static ICC_Profile profile(int version, String space, byte[] from, byte[] to) {
    ByteBuffer file = ByteBuffer.allocate(156 + from.length + to.length);
    file.putInt(file.capacity()).putInt(8, version << 24);
    file.put(12, ("spac" + space + "Lab ").getBytes(US_ASCII)).put(36, "acsp".getBytes(US_ASCII));
    file.position(68).putInt(0xF6D6).putInt(ONE).putInt(0xD32D).position(128).putInt(2);
    file.put("A2B0".getBytes(US_ASCII)).putInt(156).putInt(from.length);
    file.put("B2A0".getBytes(US_ASCII)).putInt(156 + from.length).putInt(to.length);
    return ICC_Profile.getInstance(file.put(from).put(to).array());
  }

  private static ByteBuffer tag(String type, int sizeBytes, int inputs, int outputs) {
    byte[] noise = new byte[(sizeBytes + 3) / 4 * 4];
    new Random(sizeBytes).nextBytes(noise);
    ByteBuffer tag = ByteBuffer.wrap(noise).put(type.getBytes(US_ASCII)).putInt(0);
    return tag.put((byte) inputs).put((byte) outputs);
  }

  private static void putIdentity(ByteBuffer tag) {
    for (int at = 0; at < 9; at++) {
      tag.putInt(at % 4 == 0 ? ONE : 0);
    }
  }

  private static byte[] simple(int widthBytes, int inputs, int outputs) {
    int count = 256 * (inputs + outputs) + (1 << inputs) * outputs;
    ByteBuffer tag = tag("mft" + widthBytes, 52 + count * widthBytes, inputs, outputs);
    putIdentity(tag.put((byte) 2).put((byte) 0));
    return (widthBytes == 2 ? tag.putShort((short) 256).putShort((short) 256) : tag).array();
  }

  /** Has every stage. Its three sets of curves are the same ones. */
  private static byte[] staged(String type) {
    ByteBuffer tag = tag(type, 132 + 20 + 2 * 3 * 2 * 3 * 2, 3, 3).putShort((short) 0);
    tag.putInt(32).putInt(84).putInt(32).putInt(132).putInt(32);
    tag.put("para".getBytes(US_ASCII)).putLong(0).putInt(ONE * 3 / 2);
    tag.put("curv".getBytes(US_ASCII)).putLong(3).putInt(0x6000).putInt(0xFFFF0000);
    tag.put("curv".getBytes(US_ASCII)).putLong(1).putInt(0x01400000);
    putIdentity(tag);
    tag.putInt(0).putInt(0).putInt(0);
    return tag.putInt(0x02030200).putInt(0).putLong(0).putInt(0x02000000).array();
  }
}
