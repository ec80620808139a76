package dev.cordon.internal.job.track;

import dev.cordon.internal.job.plan.TrackRequest;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** Works out the options of each of HLS's renditions. */
final class Renditions {
  /** A picture of half the height needs more than a quarter of the bits. */
  private static final double BITRATE_EXPONENT = 1.5;

  private static final int MIN_BITRATE = 10_000;

  private Renditions() {}

  /**
   * Returns one request for each height that comes out. A bitrate is the tallest one's.
   *
   * @param encodedBy tells the format that a request would be encoded to
   */
  static List<TrackRequest> of(
      List<Integer> heights,
      TrackRequest options,
      Function<TrackRequest, MediaFormat> encodedBy,
      Consumer<String> warn) {
    int ownHeight = encodedBy.apply(options).require(Keys.HEIGHT);
    Map<Integer, TrackRequest> byHeight = new LinkedHashMap<>();
    for (int height : heights) {
      if (height > ownHeight) {
        warn.accept(
            "its video is "
                + ownHeight
                + " high, and is not enlarged for the rendition of "
                + height);
      }
      TrackRequest scaled =
          options.withPicture(options.picture().atHeight(Math.min(height, ownHeight)));
      byHeight.putIfAbsent(encodedBy.apply(scaled).require(Keys.HEIGHT), scaled);
    }
    double tallest = Collections.max(byHeight.keySet());
    options
        .bitrate()
        .ifPresent(
            most ->
                byHeight.replaceAll(
                    (height, scaled) ->
                        scaled.withBitrate(
                            Math.clamp(
                                Math.round(most * Math.pow(height / tallest, BITRATE_EXPONENT)),
                                Math.min(most, MIN_BITRATE),
                                most))));
    return List.copyOf(byHeight.values());
  }
}
