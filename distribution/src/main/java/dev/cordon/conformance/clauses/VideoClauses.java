package dev.cordon.conformance.clauses;

import static dev.cordon.conformance.clauses.CodecFilters.DECODER;
import static dev.cordon.conformance.clauses.CodecFilters.ENCODER;
import static dev.cordon.conformance.clauses.CodecFilters.HARDWARE;
import static dev.cordon.conformance.clauses.CodecFilters.VIDEO;
import static dev.cordon.conformance.clauses.CodecFilters.decoderOf;
import static dev.cordon.conformance.clauses.CodecFilters.ofType;
import static dev.cordon.media.MediaTypes.VIDEO_AV1;
import static dev.cordon.media.MediaTypes.VIDEO_AVC;
import static dev.cordon.media.MediaTypes.VIDEO_H263;
import static dev.cordon.media.MediaTypes.VIDEO_HEVC;
import static dev.cordon.media.MediaTypes.VIDEO_MPEG2;
import static dev.cordon.media.MediaTypes.VIDEO_MPEG4;
import static dev.cordon.media.MediaTypes.VIDEO_VP8;
import static dev.cordon.media.MediaTypes.VIDEO_VP9;

import dev.cordon.MediaCodecInfo;
import dev.cordon.Sandbox;
import dev.cordon.conformance.lab.CodecDriver;
import dev.cordon.conformance.lab.EncoderRun;
import dev.cordon.conformance.lab.Evidence;
import dev.cordon.conformance.lab.Lab;
import dev.cordon.conformance.lab.Sample;
import dev.cordon.conformance.lab.StandardSamples;
import dev.cordon.conformance.lab.TestVideo;
import dev.cordon.conformance.lab.WrongOutputException;
import dev.cordon.conformance.report.Outcome;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** 5.1.7 and 5.1.8: what holds for all video codecs, and their containers. */
record VideoClauses(Lab lab) {
  private static final Predicate<MediaCodecInfo> VIDEO_DECODER = VIDEO.and(DECODER);

  List<Requirement> all() {
    LayoutChecks layouts = new LayoutChecks(lab);
    return List.of(
        hardwareVp8(lab, "5.1.7/SHOULD", ofType(VIDEO_VP8)),
        new Requirement(
            "5.1.7/C-1-1",
            "Buffers hold the largest frames, coded and raw, and are not far larger",
            VIDEO,
            this::buffersFit),
        layouts.flexible("5.1.7/C-1-2", "Every video codec works in flexible YUV 4:2:0", VIDEO),
        layouts.anyOf(
            "5.1.7/C-1-3",
            "Every video codec works in planar or semi-planar YUV 4:2:0",
            VIDEO,
            PixelFormat.I420,
            PixelFormat.NV12),
        layouts.both("5.1.7/C-1-3-SR", "Every video codec works in both", VIDEO),
        layouts.anyOf(
            "5.1.7/SR",
            "Every video codec works in NV21, YV12 or NV12",
            VIDEO,
            PixelFormat.NV21,
            PixelFormat.YV12,
            PixelFormat.NV12),
        new Requirement(
            "5.1.7/C-1-5",
            "Video of more than 8 bits comes out with 8 on request",
            decoderOf(VIDEO_HEVC, VIDEO_VP9, VIDEO_AV1),
            seen ->
                Stream.of("hevc-hdr.mkv", "vp9-hdr.webm", "av1-deep.webm")
                    .forEach(
                        name ->
                            lab.demandDecoding(
                                seen,
                                TestVideo.clip(lab, name)
                                    .with(
                                        Keys.COLOR_FORMAT,
                                        PixelFormat.COLOR_FORMAT_YUV420_FLEXIBLE)))),
        new Requirement(
            "5.1.7/C-2-1",
            "HDR's static metadata is read and passed on",
            decoderOf(VIDEO_HEVC),
            new HdrChecks(lab)::staticInfoIsRead),
        new Requirement(
            "5.1.7/C-3-1",
            "An encoder that lists intra refresh keeps periods of 10 to 60 frames",
            VIDEO.and(ENCODER),
            new IntraRefreshCheck(lab)::run),
        new Requirement(
            "5.1.7/C-4-1",
            "A decoder's default output goes straight into an encoder, which is our Surface",
            VIDEO_DECODER,
            seen -> eachDecoder(seen, this::feedsAnEncoder)),
        new Requirement(
            "5.1.7/C-4-2",
            "A decoder's default output is 8-bit YUV 4:2:0 that the application can read",
            VIDEO_DECODER,
            seen -> eachDecoder(seen, lab::judge)),
        containers("h263", "H.263: 3GP, MP4 and Matroska", VIDEO_H263, "3gp mp4 mkv", "3gp mp4"),
        containers(
            "h264",
            "H.264: 3GP, MP4, MPEG-TS and Matroska",
            VIDEO_AVC,
            "3gp mp4 ts mkv",
            "3gp mp4 mpeg-ts"),
        containers("hevc", "HEVC: MP4 and Matroska", VIDEO_HEVC, "mp4 mkv", "mp4"),
        containers(
            "mpeg2",
            "MPEG-2 Main: MPEG-TS, MP4 and Matroska",
            VIDEO_MPEG2,
            "ts mp4 mkv",
            "mpeg-ts"),
        containers(
            "mpeg4", "MPEG-4 Simple: 3GP, MP4 and Matroska", VIDEO_MPEG4, "3gp mp4 mkv", "3gp mp4"),
        containers("vp8", "VP8: WebM and Matroska", VIDEO_VP8, "webm mkv", "webm matroska"),
        containers("vp9", "VP9: WebM and Matroska", VIDEO_VP9, "webm mkv", "webm matroska"));
  }

  /** Three sections ask for this. WebM's requirements for calls are not tried. */
  static Requirement hardwareVp8(Lab lab, String clause, Predicate<MediaCodecInfo> kind) {
    return new Requirement(
        clause,
        "VP8 runs on hardware",
        kind,
        seen -> {
          List<MediaCodecInfo> codecs = lab.codecs(kind.and(HARDWARE));
          codecs.forEach(codec -> StandardSamples.demand(lab, seen, codec, PixelFormat.I420));
          if (lab.codecs(HARDWARE).isEmpty()) {
            seen.notApplicable("no hardware codec is available");
          } else if (codecs.isEmpty()) {
            seen.note(Outcome.FAIL, "", "there are hardware codecs, but none for VP8");
          }
        });
  }

  private Requirement containers(
      String name, String demand, String type, String read, String written) {
    return new Requirement(
        "5.1.8/" + name,
        demand,
        decoderOf(type),
        seen -> {
          Stream.of(read.split(" ", -1))
              .forEach(
                  extension ->
                      lab.demandDecoding(seen, TestVideo.clip(lab, name + "." + extension)));
          Sample clip = TestVideo.clip(lab, name + ".mkv");
          for (String container : written.split(" ", -1)) {
            Sample copy = lab.through(container, clip);
            WrongOutputException.unless(
                copy.packets().size() == clip.packets().size(), copy.name() + " has lost packets");
            lab.demandDecoding(
                seen,
                new Sample(
                    copy.name(),
                    copy.format(),
                    copy.packets(),
                    TestVideo.seen(TestVideo.shots(copy))));
          }
        });
  }

  private void eachDecoder(Evidence seen, BiFunction<MediaCodecInfo, Sample, String> trial) {
    for (MediaCodecInfo codec : lab.codecs(VIDEO_DECODER)) {
      codec
          .types()
          .forEach(
              type ->
                  StandardSamples.forDecoder(lab, codec, type)
                      .ifPresent(
                          sample ->
                              lab.demand(
                                  seen,
                                  codec,
                                  sample.name(),
                                  unused -> trial.apply(codec, sample))));
    }
  }

  private String feedsAnEncoder(MediaCodecInfo decoder, Sample sample) {
    MediaFormat format = StandardSamples.cell(VIDEO_MPEG4).format();
    try (Sandbox sandbox = lab.cordon().openSandbox()) {
      List<Packet> packets = new ArrayList<>();
      CodecDriver<Frame, Packet> encoding =
          new CodecDriver<>(
              sandbox.createEncoder(format, Lab.choose(lab.builtIn(true, format))), packets::add);
      CodecDriver<Packet, Frame> decoding =
          new CodecDriver<>(
              sandbox.createDecoder(sample.format(), Lab.choose(decoder)), encoding::feed);
      sample.packets().forEach(decoding::feed);
      decoding.finish();
      encoding.finish();
      return "after the encoder, "
          + lab.readBack(
              new Sample(sample.name(), encoding.codec().outputFormat(), packets, sample.judge()));
    }
  }

  private void buffersFit(Evidence seen) {
    eachDecoder(
        seen,
        (codec, sample) -> {
          DoubleSummaryStatistics shares = new DoubleSummaryStatistics();
          lab.decode(
              codec,
              sample,
              frame -> shares.accept((double) frame.block().sizeBytes() / frame.sizeBytes()));
          String largest =
              String.format(
                  Locale.ROOT, "its largest buffer is %.2f times a frame", shares.getMax());
          WrongOutputException.unless(shares.getCount() > 0 && shares.getMax() <= 2, largest);
          return largest;
        });
    for (MediaCodecInfo codec : lab.codecs(VIDEO.and(ENCODER))) {
      for (String type : codec.types()) {
        MediaFormat lavish =
            StandardSamples.cell(type)
                .format()
                .with(
                    Keys.BITRATE, Math.min(40_000_000, codec.capabilities(type).bitrates().upper()))
                .with(Keys.I_FRAME_INTERVAL_S, 0.0);
        lab.demand(
            seen,
            codec,
            "noisy key frames at " + lavish.require(Keys.BITRATE) + " bps",
            unused -> {
              Sample sample = EncoderRun.of(lab, codec, lavish, PixelFormat.I420, 3).sample();
              return lab.readBack(sample)
                  + ", from packets of up to "
                  + sample.packets().stream().mapToLong(Packet::sizeBytes).max().orElse(0)
                  + " bytes";
            });
      }
    }
  }
}
