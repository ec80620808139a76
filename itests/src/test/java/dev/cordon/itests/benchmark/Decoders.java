package dev.cordon.itests.benchmark;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.itests.support.Run;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Plane;
import dev.cordon.media.VideoFrame;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Times Cordon, and the unconfined ffmpeg of the same build, on one track. Start-up is left aside
 * for both.
 */
record Decoders(Cordon cordon, Path peerFolder) {
  private static final Pattern SECONDS = Pattern.compile("rtime=([\\d.]+)s");
  private static final Pattern DECODED =
      Pattern.compile("(\\d+) frames decoded(?:; \\d+ decode errors)?(?: \\((\\d+) samples\\))?");
  private static final double WARM_UP_SECONDS = 6;

  /** The count is of pictures, or of samples in one channel. */
  record Pass(MediaFormat track, long count, double seconds) {}

  void warmUp(Path file) {
    for (double seconds = 0; seconds < WARM_UP_SECONDS; ) {
      seconds += cordon(file).seconds;
    }
  }

  /**
   * Reads from every row of every plane, or copies all of the sound. As in ffmpeg's own timing, the
   * clock starts once the file is probed and the decoder is open, and stops when they are closed.
   */
  Pass cordon(Path file) {
    long startedNs;
    long count = 0;
    long sum = 0;
    MediaFormat track;
    MemorySegment sound = MemorySegment.ofArray(new byte[1 << 20]);
    try (FrameReader<Frame> reader = cordon.read(Source.of(file), ReadOptions.DEFAULT)) {
      track = reader.track().format();
      startedNs = System.nanoTime();
      for (Frame frame : reader) {
        switch (frame) {
          case VideoFrame picture -> {
            count++;
            sum += touch(picture);
          }
          case AudioFrame samples -> {
            count += samples.sampleCount();
            samples.copyTo(sound);
            sum += Byte.toUnsignedInt(sound.get(JAVA_BYTE, 0));
          }
        }
      }
    }
    if (sum == 0) {
      throw new IllegalStateException("the frames are empty");
    }
    return new Pass(track, count, (System.nanoTime() - startedNs) / 1e9);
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

  /** Returns ffmpeg's seconds for the same work, of which it must do as much. */
  double ffmpeg(Path file, Pass ours) {
    Path program = peerFolder.resolve("ffmpeg");
    program.toFile().setExecutable(true);
    boolean video = ours.track.isVideo();
    List<Object> command =
        new ArrayList<>(
            List.of(
                "env",
                "LD_LIBRARY_PATH=" + peerFolder,
                program,
                "-nostdin",
                "-v",
                "verbose",
                "-benchmark"));
    // The same decoder as ours.
    command.addAll(
        ours.track.type().equals(MediaTypes.AUDIO_OPUS) ? List.of("-c:a", "libopus") : List.of());
    command.addAll(
        List.of("-i", file, video ? "-an" : "-vn", "-fps_mode", "passthrough", "-f", "null", "-"));
    Run run = Run.of(command.toArray());
    Matcher seconds = SECONDS.matcher(run.err());
    Matcher decoded = DECODED.matcher(run.err());
    if (run.status() != 0 || !seconds.find() || !decoded.find()) {
      throw new IllegalStateException("ffmpeg failed: " + run.err());
    }
    // ffmpeg leaves the padding on AAC's last frame.
    if (Math.abs(Long.parseLong(decoded.group(video ? 1 : 2)) - ours.count) > (video ? 0 : 2048)) {
      throw new IllegalStateException(
          "ffmpeg reports " + decoded.group() + ", and Cordon decoded " + ours.count);
    }
    return Double.parseDouble(seconds.group(1));
  }
}
