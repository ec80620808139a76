package dev.cordon.itests.benchmark;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.media.Plane;
import dev.cordon.media.VideoFrame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decodes one file in turns with ffmpeg and with Cordon, and prints the ratio of their speeds. */
public final class DecodeBenchmark {
  private static final Pattern SECONDS = Pattern.compile("rtime=([\\d.]+)s");
  private static final Pattern FRAMES = Pattern.compile("(?s).*frame= *(\\d+)");

  private record Run(int frames, double seconds) {
    double perSecond() {
      return frames / seconds;
    }
  }

  private DecodeBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path peerFolder = Path.of(arguments[0]);
    Path file = Path.of(arguments[1]);
    int rounds = arguments.length > 2 ? Integer.parseInt(arguments[2]) : 9;
    double[] ratios = new double[rounds];
    try (Cordon cordon = Cordon.start()) {
      // Start-up aside: the worker is warm, and ffmpeg times only its own decoding.
      for (int warmUp = 0; warmUp < 5; warmUp++) {
        cordon(cordon, file);
      }
      for (int round = 0; round < rounds; round++) {
        Run peer = ffmpeg(peerFolder, file);
        Run ours = cordon(cordon, file);
        if (peer.frames != ours.frames) {
          throw new IllegalStateException(
              "ffmpeg decoded " + peer.frames + " frames, and Cordon " + ours.frames);
        }
        ratios[round] = ours.perSecond() / peer.perSecond();
        System.out.printf(
            Locale.ROOT,
            "ffmpeg %6.1f fps   cordon %6.1f fps   ratio %.3f%n",
            peer.perSecond(),
            ours.perSecond(),
            ratios[round]);
      }
    }
    Arrays.sort(ratios);
    System.out.printf(
        Locale.ROOT,
        "median ratio %.3f (%.3f to %.3f)%n",
        ratios[rounds / 2],
        ratios[0],
        ratios[rounds - 1]);
  }

  /**
   * Reads from every row of every plane. As in ffmpeg's own timing, the clock starts once the file
   * is probed and the decoder is open, and stops when they are closed.
   */
  private static Run cordon(Cordon cordon, Path file) {
    long startedNs;
    int frames = 0;
    long sum = 0;
    try (FrameReader<VideoFrame> video = cordon.readVideo(file)) {
      startedNs = System.nanoTime();
      for (VideoFrame frame : video) {
        frames++;
        for (int index = 0; index < frame.pixelFormat().planeCount(); index++) {
          Plane plane = frame.plane(index);
          for (long row = 0; row < plane.rows(); row++) {
            sum += Byte.toUnsignedInt(plane.data().get(JAVA_BYTE, row * plane.strideBytes()));
          }
        }
      }
    }
    if (sum == 0) {
      throw new IllegalStateException("the frames are empty");
    }
    return new Run(frames, (System.nanoTime() - startedNs) / 1e9);
  }

  private static Run ffmpeg(Path folder, Path file) throws IOException, InterruptedException {
    Path program = folder.resolve("ffmpeg");
    Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwxr-xr-x"));
    ProcessBuilder command =
        new ProcessBuilder(
                program.toString(),
                "-nostdin",
                "-benchmark",
                "-i",
                file.toString(),
                "-an",
                "-fps_mode",
                "passthrough",
                "-f",
                "null",
                "-")
            .redirectErrorStream(true);
    command.environment().put("LD_LIBRARY_PATH", folder.toString());
    Process process = command.start();
    String log = new String(process.getInputStream().readAllBytes(), UTF_8);
    Matcher seconds = SECONDS.matcher(log);
    Matcher frames = FRAMES.matcher(log);
    if (process.waitFor() != 0 || !seconds.find() || !frames.find()) {
      throw new IOException("ffmpeg failed: " + log);
    }
    return new Run(Integer.parseInt(frames.group(1)), Double.parseDouble(seconds.group(1)));
  }
}
