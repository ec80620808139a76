package dev.cordon.jdk.wire;

/**
 * The state in which a reader finds its input.
 *
 * @param lengthBytes -1 if the stream doesn't know it
 */
public record ImageSetup(
    long positionBytes,
    long flushedBytes,
    long lengthBytes,
    boolean seekForwardOnly,
    boolean ignoreMetadata,
    int maxPixels) {
  public void writeTo(WireOut out) {
    out.putLong(positionBytes).putLong(flushedBytes).putLong(lengthBytes);
    out.putFlag(seekForwardOnly).putFlag(ignoreMetadata).putInt(maxPixels);
  }

  public static ImageSetup readFrom(WireIn in) {
    return new ImageSetup(
        in.getLong(), in.getLong(), in.getLong(), in.getFlag(), in.getFlag(), in.getInt());
  }
}
