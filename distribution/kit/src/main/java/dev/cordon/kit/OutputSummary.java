package dev.cordon.kit;

import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import java.util.Arrays;

/**
 * What is kept of one item that a codec gave.
 *
 * @param shape a frame's size, or its rate and channels; for a packet, whether it is a key frame
 */
record OutputSummary(long timeUs, long durationUs, String shape, int checksum) {
  static final String KEY_FRAME = "key frame";

  static OutputSummary of(Work item) {
    return switch (item) {
      case Packet packet ->
          new OutputSummary(
              packet.timeUs(),
              packet.durationUs(),
              packet.isKeyFrame() ? KEY_FRAME : "other frame",
              packet.data().hashCode());
      case Frame frame ->
          new OutputSummary(
              frame.timeUs(),
              frame.durationUs(),
              shapeOf(frame.format()),
              Arrays.hashCode(frame.toByteArray()));
    };
  }

  static String shapeOf(MediaFormat format) {
    return format.only(Keys.WIDTH, Keys.HEIGHT, Keys.SAMPLE_RATE, Keys.CHANNEL_COUNT).toString();
  }

  OutputSummary withoutContent() {
    return new OutputSummary(timeUs, durationUs, shape, 0);
  }
}
