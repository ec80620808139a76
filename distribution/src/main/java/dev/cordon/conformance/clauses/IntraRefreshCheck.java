package dev.cordon.conformance.clauses;

import static java.util.Objects.requireNonNull;

import dev.cordon.MediaCodecInfo;
import dev.cordon.conformance.lab.EncoderRun;
import dev.cordon.conformance.lab.Evidence;
import dev.cordon.conformance.lab.Lab;
import dev.cordon.conformance.lab.Sample;
import dev.cordon.conformance.lab.StandardSamples;
import dev.cordon.conformance.lab.WrongOutputException;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;

/**
 * Loses a packet, and counts the frames until the picture is whole again. A loss just behind the
 * refreshed band takes two periods to heal, so this bounds the period from above.
 */
record IntraRefreshCheck(Lab lab) {
  private static final double TOLERANCE = 1.2;

  void run(Evidence seen) {
    seen.notApplicable("it binds only the encoders that list the feature intra-refresh");
    for (MediaCodecInfo codec : lab.codecs(CodecFilters.VIDEO.and(CodecFilters.ENCODER))) {
      codec.types().stream()
          .filter(type -> codec.capabilities(type).features().contains("intra-refresh"))
          .forEach(
              type ->
                  IntStream.of(10, 30, 60)
                      .forEach(
                          period ->
                              lab.demand(
                                  seen,
                                  codec,
                                  "a period of " + period,
                                  unused -> heals(codec, type, period))));
    }
  }

  private String heals(MediaCodecInfo codec, String type, int period) {
    int lost = 3;
    int healed = lost + (int) (2 * period * TOLERANCE);
    MediaFormat format =
        StandardSamples.cell(type)
            .format()
            .with(Keys.INTRA_REFRESH_PERIOD, period)
            .with(Keys.I_FRAME_INTERVAL_S, -1.0);
    Sample whole = EncoderRun.of(lab, codec, format, PixelFormat.I420, healed + 1).sample();
    List<Packet> damaged = new ArrayList<>(whole.packets());
    damaged.remove(lost);
    WrongOutputException.unless(
        Arrays.equals(lastPicture(whole), lastPicture(whole.withPackets(damaged))),
        "a loss still shows after two periods and 20%");
    return "a loss has healed within two periods and 20%";
  }

  private byte[] lastPicture(Sample sample) {
    AtomicReference<byte[]> last = new AtomicReference<>(new byte[0]);
    lab.decode(lab.builtIn(false, sample.format()), sample, frame -> last.set(frame.toByteArray()));
    return requireNonNull(last.get());
  }
}
