package dev.cordon.jdk.wire;

/**
 * The numbers that a call to an image reader takes. Those that read go on with their parameters.
 *
 * @param first a thumbnail's index, a tile's column, or 1 to allow a search
 * @param second a tile's row
 */
public record ImageRequest(
    int index, int first, int second, boolean wantsProgress, boolean wantsUpdates) {
  public void writeTo(WireOut out) {
    out.putInt(index).putInt(first).putInt(second).putFlag(wantsProgress).putFlag(wantsUpdates);
  }

  public static ImageRequest readFrom(WireIn in) {
    return new ImageRequest(in.getInt(), in.getInt(), in.getInt(), in.getFlag(), in.getFlag());
  }
}
