package dev.cordon.libav.mapping;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What an HEVC stream needs beyond FFmpeg: its level, its parameter sets and its HDR metadata. */
public final class HevcUnits {
  private static final int FIRST_NON_PICTURE = 32;
  private static final int LAST_PARAMETER_SET = 34;
  private static final int PREFIX_SEI = 39;
  private static final int ITU_T_T35 = 4;
  private static final int MASTERING_DISPLAY = 137;
  private static final int CONTENT_LIGHT = 144;

  /**
   * From a video parameter set's header to its {@code general_level_idc} (H.265, 7.3.2.1 and
   * 7.3.3).
   */
  private static final int LEVEL_OFFSET = 17;

  private HevcUnits() {}

  /** Returns the name of the level that some parameter sets state. */
  public static String levelOf(Bytes parameterSets) {
    String units = new String(parameterSets.toArray(), ISO_8859_1);
    int start = units.indexOf("\0\0\1@");
    int level =
        start < 0 ? 0 : units.substring(start + 3).replace("\0\0\3", "\0\0").charAt(LEVEL_OFFSET);
    return level / 30 + "." + level % 30 / 3;
  }

  /** Returns the parameter sets that come before the first slice, without their start codes. */
  public static List<ByteBuffer> parameterSets(Bytes annexB) {
    ByteBuffer units = annexB.asBuffer();
    List<ByteBuffer> sets = new ArrayList<>();
    for (int start = StartCodes.nextUnit(units, 0); start < units.limit(); ) {
      int type = units.get(start) >> 1 & 0x3F;
      if (type < FIRST_NON_PICTURE) {
        break;
      }
      int next = StartCodes.nextUnit(units, start);
      int end = next < units.limit() ? next - 3 : next;
      while (end > start && units.get(end - 1) == 0) {
        end--;
      }
      if (type <= LAST_PARAMETER_SET) {
        sets.add(units.slice(start, end - start));
      }
      start = next;
    }
    return sets;
  }

  /** Puts the HDR entries of {@code metadata} before an access unit's first slice (H.265, D.2). */
  public static Bytes withHdr(Bytes accessUnit, MediaFormat metadata) {
    List<byte[]> messages = new ArrayList<>();
    metadata.get(Keys.HDR_STATIC_INFO).ifPresent(info -> messages.addAll(staticMessages(info)));
    metadata
        .get(Keys.HDR10_PLUS_INFO)
        .ifPresent(t35 -> messages.add(message(ITU_T_T35, t35.toArray())));
    if (messages.isEmpty()) {
      return accessUnit;
    }
    byte[] units = accessUnit.toArray();
    ByteBuffer buffer = ByteBuffer.wrap(units);
    for (int at = StartCodes.nextUnit(buffer, 0);
        at + 1 < units.length;
        at = StartCodes.nextUnit(buffer, at)) {
      if ((units[at] >> 1 & 0x3F) < FIRST_NON_PICTURE) {
        int slice = StartCodes.before(buffer, at);
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.write(units, 0, slice);
        for (byte[] message : messages) {
          joined.writeBytes(new byte[] {0, 0, 0, 1, PREFIX_SEI << 1, (byte) (units[at + 1] & 7)});
          writeEscaped(message, joined);
        }
        joined.write(units, slice, units.length - slice);
        return Bytes.copyOf(joined.toByteArray());
      }
    }
    return accessUnit;
  }

  private static List<byte[]> staticMessages(Bytes info) {
    CharBuffer values =
        info.asBuffer().position(1).slice().order(ByteOrder.LITTLE_ENDIAN).asCharBuffer();
    List<byte[]> messages = new ArrayList<>();
    if (values.get(0) > 0 || values.get(HdrStaticInfo.MAX_LUMINANCE) > 0) {
      ByteBuffer display = ByteBuffer.allocate(24);
      // Green, blue, red, and white.
      IntStream.of(2, 3, 4, 5, 0, 1, 6, 7).forEach(index -> display.putChar(values.get(index)));
      display
          .putInt(values.get(HdrStaticInfo.MAX_LUMINANCE) * HdrStaticInfo.MIN_LUMINANCE_UNITS)
          .putInt(values.get(HdrStaticInfo.MIN_LUMINANCE));
      messages.add(message(MASTERING_DISPLAY, display.array()));
    }
    if (values.get(HdrStaticInfo.MAX_CLL) > 0 || values.get(HdrStaticInfo.MAX_FALL) > 0) {
      messages.add(
          message(
              CONTENT_LIGHT,
              ByteBuffer.allocate(4)
                  .putChar(values.get(HdrStaticInfo.MAX_CLL))
                  .putChar(values.get(HdrStaticInfo.MAX_FALL))
                  .array()));
    }
    return messages;
  }

  /** Returns a message's type, size and payload, and the unit's trailing bit. */
  private static byte[] message(int type, byte[] payload) {
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    message.write(type);
    for (int left = payload.length; left >= 0; left -= 0xFF) {
      message.write(Math.min(left, 0xFF));
    }
    message.writeBytes(payload);
    message.write(0x80);
    return message.toByteArray();
  }

  private static void writeEscaped(byte[] bytes, ByteArrayOutputStream target) {
    int zeros = 0;
    for (byte next : bytes) {
      if (zeros == 2 && (next & 0xFF) <= 3) {
        target.write(3);
        zeros = 0;
      }
      target.write(next);
      zeros = next == 0 ? zeros + 1 : 0;
    }
  }
}
