package dev.cordon.itests.benchmark;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.MediaCodec;
import dev.cordon.MediaExtractor;
import dev.cordon.Sandbox;
import dev.cordon.Settings;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Run;
import dev.cordon.media.Frame;
import dev.cordon.media.Packet;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import javax.imageio.ImageIO;

/** Makes a JPEG file whose longer side has 320 pixels. */
record Thumbnails(Cordon cordon, Inputs inputs, Report report) {
  private static final double ALIKE_DB = 24;
  private static final Duration PACE = Duration.ofMillis(1500);
  private static final int REPEATS = 10;

  private Path ours() {
    return inputs.folder().resolve("ours.jpg");
  }

  private Path theirs() {
    return inputs.folder().resolve("theirs.jpg");
  }

  private DoubleSupplier with(Cordon platform, Path file) {
    // As the peers, with no wait for the disk.
    return Turns.timed(
        () -> {
          try (OutputStream out = Files.newOutputStream(ours())) {
            platform.thumbnail(file).writeTo(Destination.of("ours.jpg", out));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private ProcessBuilder ffmpeg() {
    return Processes.ffmpeg(
        "-v error -nofind_stream_info -threads 1 -i {} -frames:v 1 -vf scale=320:180 -q:v 3 {}",
        inputs.hd(),
        theirs());
  }

  private Contest.Peer spawned() {
    return Contest.Peer.of(
        "ffmpeg", "ffmpeg -y -i {} -frames:v 1 -vf scale=320:-2 -q:v 3 {}", inputs.hd(), theirs());
  }

  void warm() {
    Path video = inputs.hd();
    List<DoubleSupplier> all =
        List.of(
            with(cordon, video),
            Turns.timed(() -> PeerProgram.thumbnail(video, theirs(), false)),
            Turns.timed(() -> PeerProgram.thumbnail(video, theirs(), true)),
            Turns.timed(() -> Processes.succeeded(ffmpeg())));
    all.forEach(this::runAndCompare);
    Turns.take(0, 1, Turns.repeated(400, all.get(0)), Turns.repeated(100, all.get(2)));
    Turns turns =
        Turns.take(
            1,
            11,
            all.stream().map(one -> Turns.repeated(REPEATS, one)).toArray(DoubleSupplier[]::new));
    String work = "Warm thumbnail of 720p";
    report.ratio(work, "JavaCV", turns, 1, "");
    report.ratio(work, "JavaCV, tuned", turns, 2, "");
    report.ratio(work, "the bundled ffmpeg", turns, 3, "");
    report.fact(
        "Decoding the thumbnail's key frame, in a decoder that is open already, takes %.0f ms.",
        1000 * keyFrameSeconds(video));
  }

  private double keyFrameSeconds(Path video) {
    try (Sandbox sandbox = cordon.openSandbox()) {
      MediaExtractor extractor = sandbox.openExtractor(video);
      Packet key = extractor.read().orElseThrow();
      MediaCodec<Packet, Frame> decoder =
          sandbox.createDecoder(extractor.tracks().getFirst().format());
      Runnable decode =
          () -> {
            decoder.flush();
            decoder.offer(key);
            decoder.drain();
            for (MediaCodec.Result<Frame> next = decoder.receive();
                !(next instanceof MediaCodec.EndOfStream<Frame>);
                next = decoder.receive()) {
              if (next instanceof MediaCodec.Output<Frame>(Frame frame)) {
                frame.close();
              }
            }
          };
      return Turns.take(10, 21, Turns.timed(decode)).medianSeconds(0);
    }
  }

  /** The next worker starts between two files, and that counts as our processor time. */
  void freshWorkers() {
    try (Cordon fresh = Cordon.start(Settings.fromEnvironment().withWorkerReuse(false))) {
      Turns turns = Turns.take(3, 9, paced(with(fresh, inputs.hd())), paced(spawned()::seconds));
      demandAlike();
      report.contest("A thumbnail in a fresh worker", "ffmpeg", spawned().shown(), turns, 1);
    }
  }

  private static DoubleSupplier paced(DoubleSupplier work) {
    return () -> {
      double seconds = work.getAsDouble();
      LockSupport.parkNanos(PACE.toNanos());
      return seconds;
    };
  }

  void photo() {
    DoubleSupplier thumbnailator =
        Turns.timed(
            () -> {
              try {
                net.coobird.thumbnailator.Thumbnails.of(inputs.photo().toFile())
                    .size(320, 320)
                    .toFile(theirs().toFile());
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    Turns turns = Turns.take(8, 15, with(cordon, inputs.photo()), thumbnailator);
    demandAlike();
    report.ratio("Warm thumbnail of a 12 MP JPEG", "Thumbnailator", turns, 1, "");
  }

  void cold() {
    Supplier<ProcessBuilder> ours =
        () -> Run.cordonCommand("thumbnail", inputs.hd(), "--output", ours(), "--overwrite");
    Supplier<ProcessBuilder> javaCv =
        () ->
            Processes.peer(List.of("-XX:TieredStopAtLevel=1"), "thumbnail", inputs.hd(), theirs());
    Turns turns =
        Turns.take(
            2,
            15,
            Turns.timed(() -> Processes.succeeded(ours.get())),
            spawned()::seconds,
            Turns.timed(() -> Processes.succeeded(javaCv.get())));
    demandAlike();
    report.contest(
        "A thumbnail, whole command", "ffmpeg", spawned().shown(), turns.against(1), 0.33);
    report.ratio(
        "A thumbnail, whole command",
        "JavaCV, tuned",
        turns,
        2,
        Processes.footprint(ours.get()).peakMib()
            + " / "
            + Processes.footprint(javaCv.get()).peakMib());
  }

  private void runAndCompare(DoubleSupplier contender) {
    theirs().toFile().delete();
    double unused = contender.getAsDouble();
    if (Files.exists(theirs())) {
      demandAlike();
    }
  }

  private void demandAlike() {
    demandAlike(ours(), theirs());
  }

  /** The scalers and the JPEG encoders differ, so the pictures can only be alike. */
  static void demandAlike(Path ours, Path theirs) {
    double psnr = Media.psnr(luma(ours), luma(theirs));
    Report.demand(psnr > ALIKE_DB, "the thumbnails agree to " + psnr + " dB");
  }

  private static byte[] luma(Path file) {
    try {
      BufferedImage image = ImageIO.read(file.toFile());
      byte[] green = new byte[image.getWidth() * image.getHeight()];
      for (int at = 0; at < green.length; at++) {
        green[at] = (byte) (image.getRGB(at % image.getWidth(), at / image.getWidth()) >> 8);
      }
      return green;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
