package dev.cordon.conformance.clauses;

import dev.cordon.Source;
import dev.cordon.conformance.lab.Evidence;
import dev.cordon.conformance.lab.Lab;
import dev.cordon.conformance.lab.Sample;
import dev.cordon.conformance.lab.TestVideo;
import dev.cordon.conformance.lab.WrongOutputException;
import dev.cordon.media.Bytes;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Follows HDR's metadata from an application, a container and a bitstream to a decoder's frames.
 */
record HdrChecks(Lab lab) {
  /**
   * A P3 display of 1000 nits, MaxCLL 900 and MaxFALL 300, as {@code hevc-hdr.mkv} has them too.
   */
  private static final Bytes STATIC_INFO =
      Keys.HDR_STATIC_INFO.parse("00d084803ec233c4864c1db80b133d4240e803320084032c01");

  /** One window for a display of 400 nits, with no percentiles and no curve. */
  private static final Bytes DYNAMIC_INFO =
      Keys.HDR10_PLUS_INFO.parse("b5003c0001040140000c80" + "11".repeat(8) + "002000");

  void staticInfoIsRead(Evidence seen) {
    Sample clip = TestVideo.clip(lab, "hevc-hdr.mkv");
    seen.expect(
        clip.format().get(Keys.HDR_STATIC_INFO).equals(Optional.of(STATIC_INFO)),
        "",
        "the extractor gives the track's values",
        "the extractor lacks the track's values");
    demand(seen, "from the bitstream", bare(clip), Keys.HDR_STATIC_INFO, STATIC_INFO);
  }

  void hevc(Evidence seen) {
    staticInfoIsRead(seen);
    Sample clip = TestVideo.clip(lab, "hevc-hdr.mkv");
    byte[] sei =
        HexFormat.of()
            .parseHex(
                "000000014e0104%02x%s80"
                    .formatted(
                        DYNAMIC_INFO.size(), HexFormat.of().formatHex(DYNAMIC_INFO.toArray())));
    demand(
        seen,
        "from the bitstream",
        onSecondPacket(clip, packet -> prefixed(packet, sei)),
        Keys.HDR10_PLUS_INFO,
        DYNAMIC_INFO);
    fromApplication(seen, TestVideo.clip(lab, "hevc.mkv"));
  }

  void vp9(Evidence seen) {
    Sample clip = TestVideo.clip(lab, "vp9-hdr.webm");
    fromApplication(seen, clip);
    Sample stored =
        lab.through("webm", withDynamicInfo(clip).with(Keys.HDR_STATIC_INFO, STATIC_INFO));
    demand(seen, "from WebM", stored, Keys.HDR_STATIC_INFO, STATIC_INFO);
    demand(seen, "from WebM", stored, Keys.HDR10_PLUS_INFO, DYNAMIC_INFO);
  }

  /**
   * The file is one that Cordon writes: HDR10 with Dolby's configuration box, and none of its
   * metadata.
   */
  void dolbyVision(Evidence seen, boolean decodeBaseLayer) {
    Sample clip =
        TestVideo.clip(lab, "hevc-hdr.mkv")
            .with(
                MediaFormat.EMPTY
                    .with(Keys.DOLBY_VISION_PROFILE, 8)
                    .with(Keys.DOLBY_VISION_LEVEL, 1)
                    .with(Keys.DOLBY_VISION_COMPATIBILITY, 1));
    byte[] file = lab.mux("mp4", clip);
    List<Track> tracks = lab.cordon().probe(Source.of("dolby-vision.mp4", file)).tracks();
    seen.expect(
        tracks.size() == 1 && tracks.getFirst().format().get(Keys.DOLBY_VISION_PROFILE, 0) == 8,
        "",
        "an MP4 with the box of profile 8 has one track, which says so",
        "an MP4 with the box of profile 8 has the tracks " + tracks);
    if (decodeBaseLayer) {
      lab.demandDecoding(seen, lab.extract("that track's base layer", file, 0, clip.judge()));
    }
  }

  private void fromApplication(Evidence seen, Sample clip) {
    demand(
        seen,
        "from the application",
        clip.with(Keys.HDR_STATIC_INFO, STATIC_INFO),
        Keys.HDR_STATIC_INFO,
        STATIC_INFO);
    demand(seen, "from the application", withDynamicInfo(clip), Keys.HDR10_PLUS_INFO, DYNAMIC_INFO);
  }

  private static Sample bare(Sample clip) {
    return new Sample(
        clip.name(), clip.format().without(Keys.HDR_STATIC_INFO), clip.packets(), clip.judge());
  }

  private static Sample withDynamicInfo(Sample clip) {
    return onSecondPacket(
        clip,
        packet -> packet.withExtras(packet.extras().with(Keys.HDR10_PLUS_INFO, DYNAMIC_INFO)));
  }

  private static Sample onSecondPacket(Sample clip, UnaryOperator<Packet> change) {
    List<Packet> packets = new ArrayList<>(clip.packets());
    packets.set(1, change.apply(packets.get(1)));
    return clip.withPackets(packets);
  }

  static Packet prefixed(Packet packet, byte[] prefix) {
    byte[] data =
        ByteBuffer.allocate(prefix.length + packet.data().size())
            .put(prefix)
            .put(packet.data().asBuffer())
            .array();
    return new Packet(
        packet.track(),
        Bytes.copyOf(data),
        packet.timeUs(),
        packet.decodeTimeUs(),
        packet.durationUs(),
        packet.flags(),
        packet.extras());
  }

  private void demand(Evidence seen, String way, Sample sample, Key<Bytes> key, Bytes expected) {
    lab.demandOfAny(
        seen,
        false,
        sample.format(),
        key.name() + " " + way,
        codec -> {
          Set<Bytes> values = new HashSet<>();
          lab.decode(codec, sample, frame -> frame.format().get(key).ifPresent(values::add));
          WrongOutputException.unless(
              values.equals(Set.of(expected)),
              values.isEmpty() ? "no frame has it" : "it comes out changed");
          return "the frames have the same bytes";
        });
  }
}
