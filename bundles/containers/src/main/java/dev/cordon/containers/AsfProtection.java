package dev.cordon.containers;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.cordon.media.MediaException;
import dev.cordon.spi.ByteSource;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Set;

/** Finds Windows Media's DRM, under which FFmpeg would decode the cipher text as noise. */
final class AsfProtection {
  private static final int GUID_BYTES = 16;
  private static final int OBJECT_HEADER_BYTES = GUID_BYTES + Long.BYTES;
  private static final int FIRST_OBJECT_AT = 30;
  private static final int MAX_OBJECTS = 1000;

  private static final String HEADER = "3026b2758e66cf11a6d900aa0062ce6c";
  private static final String DATA = "3626b2758e66cf11a6d900aa0062ce6c";

  /** Content Encryption and Extended Content Encryption, as they are stored. */
  private static final Set<String> ENCRYPTION =
      Set.of("fbb3112223bdd211b4b700a0c955fc6e", "14e68a292226174cb935dae07ee9289c");

  private AsfProtection() {}

  /** Throws if a seekable source is an ASF file whose header has one of those objects. */
  static void refuse(ByteSource source) {
    long sizeBytes = source.sizeBytes().orElse(0);
    if (sizeBytes == 0
        || !HexFormat.of().formatHex(SourceReads.bytes(source, 0, GUID_BYTES)).equals(HEADER)) {
      return;
    }
    long at = FIRST_OBJECT_AT;
    for (int count = 0; count < MAX_OBJECTS && at <= sizeBytes - OBJECT_HEADER_BYTES; count++) {
      byte[] object =
          Arrays.copyOf(SourceReads.bytes(source, at, OBJECT_HEADER_BYTES), OBJECT_HEADER_BYTES);
      String guid = HexFormat.of().formatHex(object, 0, GUID_BYTES);
      if (ENCRYPTION.contains(guid)) {
        throw MediaException.unsupported(
            "it is encrypted with Windows Media DRM; get a copy that is not protected");
      }
      long objectBytes = ByteBuffer.wrap(object).order(LITTLE_ENDIAN).getLong(GUID_BYTES);
      if (guid.equals(DATA) || objectBytes < OBJECT_HEADER_BYTES || objectBytes > sizeBytes) {
        return;
      }
      at += objectBytes;
    }
  }
}
