package dev.cordon.itests.benchmark;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.itests.support.Run;
import dev.cordon.media.Frame;
import dev.cordon.media.Plane;
import dev.cordon.media.VideoFrame;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bytedeco.javacv.FrameGrabber;

/**
 * Times decoders on one track. As in ffmpeg's own timing, a clock runs from the open decoder to its
 * close.
 */
record Decoding(Cordon cordon, Report report) {
  private static final Pattern SECONDS = Pattern.compile("rtime=([\\d.]+)s");
  private static final Pattern MD5 = Pattern.compile("\\b[0-9a-f]{32}\\b");
  private static final int ROUNDS = Integer.getInteger("rounds", 5);

  void video(String work, Path file, boolean withJcodec) {
    Processes.Footprint ours =
        Processes.footprint(Run.cordonCommand("decode", "--md5", "--json", file));
    Processes.Footprint ffmpeg =
        Processes.footprint(Processes.ffmpeg("-i {} -an -fps_mode passthrough -f md5 -", file));
    Processes.Footprint javaCv = Processes.footprint(Processes.peer(List.of(), "javacv", file));
    Report.demand(md5(ours).equals(md5(ffmpeg)) && md5(ours).equals(md5(javaCv)), work);
    Turns turns =
        Turns.take(
            2,
            ROUNDS,
            () -> ours(file),
            () -> ffmpeg(file),
            () -> PeerProgram.javaCv(file, FrameGrabber.ImageMode.RAW, unused -> {}));
    report.ratio(work, "the bundled ffmpeg", turns, 1, ours.peakMib() + " / " + ffmpeg.peakMib());
    report.ratio(work, "JavaCV", turns, 2, ours.peakMib() + " / " + javaCv.peakMib());
    if (withJcodec) {
      Processes.Footprint jCodec = Processes.footprint(Processes.peer(List.of(), "jcodec", file));
      report.ratio(
          work,
          md5(jCodec).equals(md5(ours)) ? "JCodec" : "JCodec, whose frames differ",
          Turns.take(
              0,
              3,
              () -> ours(file),
              Turns.timed(() -> PeerProgram.jCodec(file, Optional.empty()))),
          1,
          ours.peakMib() + " / " + jCodec.peakMib());
    }
  }

  void audio(String work, Path file) {
    // ffmpeg leaves the padding on AAC's last frame, so it is told the length.
    Processes.Footprint ours =
        Processes.footprint(Run.cordonCommand("decode", "--md5", "--json", file));
    String samples = ours.out().replaceAll("(?s).*\"samples\":(\\d+).*", "$1");
    Processes.Footprint ffmpeg =
        Processes.footprint(
            Processes.ffmpeg(
                "-i {} -af atrim=end_sample=" + samples + " -c:a pcm_s16le -f md5 -", file));
    Report.demand(md5(ours).equals(md5(ffmpeg)), work);
    report.ratio(
        work,
        "the bundled ffmpeg",
        Turns.take(0, 3, () -> ours(file), () -> ffmpeg(file)),
        1,
        ours.peakMib() + " / " + ffmpeg.peakMib());
  }

  private static String md5(Processes.Footprint run) {
    return md5(run.out());
  }

  static String md5(String output) {
    return MD5.matcher(output).results().findFirst().orElseThrow().group();
  }

  /**
   * Reads from every row of a large picture, and copies all of a small one or of sound, as the
   * manual advises.
   */
  double ours(Path file) {
    return ours(file, ReadOptions.DEFAULT);
  }

  double ours(Path file, ReadOptions options) {
    long startedNs;
    long sum = 0;
    MemorySegment copy = MemorySegment.ofArray(new byte[1 << 18]);
    try (FrameReader<Frame> reader = cordon.read(Source.of(file), options)) {
      startedNs = System.nanoTime();
      for (Frame frame : reader) {
        if (frame instanceof VideoFrame picture && picture.sizeBytes() > copy.byteSize()) {
          sum += touch(picture);
        } else {
          frame.copyTo(copy);
          sum += Byte.toUnsignedInt(copy.get(JAVA_BYTE, 0));
        }
      }
    }
    Report.demand(sum > 0, "the frames are empty");
    return (System.nanoTime() - startedNs) / 1e9;
  }

  private static long touch(VideoFrame picture) {
    long sum = 0;
    for (int index = 0; index < picture.pixelFormat().planeCount(); index++) {
      Plane plane = picture.plane(index);
      for (long row = 0; row < plane.rows(); row++) {
        sum += Byte.toUnsignedInt(plane.data().get(JAVA_BYTE, row * plane.strideBytes()));
      }
    }
    return sum;
  }

  double ffmpeg(Path file) {
    return secondsOf(
        Processes.ffmpeg("-benchmark -i {} -map 0:0 -fps_mode passthrough -f null -", file));
  }

  /** Returns the time that {@code ffmpeg -benchmark} reports, which leaves its start aside. */
  static double secondsOf(ProcessBuilder ffmpeg) {
    return Double.parseDouble(
        SECONDS
            .matcher(Processes.succeeded(ffmpeg).err())
            .results()
            .findFirst()
            .orElseThrow()
            .group(1));
  }
}
