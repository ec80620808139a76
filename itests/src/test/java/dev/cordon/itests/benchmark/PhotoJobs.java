package dev.cordon.itests.benchmark;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.Source;
import dev.cordon.itests.support.Run;
import java.nio.file.Path;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/** Converts and shrinks photographs of 12 MP, beside libvips. */
record PhotoJobs(Contest contest, Inputs inputs) {
  private static final int PHOTO_COUNT = 100;

  /** How much larger than the peer's a file may be, and count as of equal size. */
  private static final double SAME_SIZE = 1.02;

  /** The peer's options are those that give a file of our size. */
  void convert(String format, String extension, String peerOptions) {
    Path ours = inputs.folder().resolve("photo-ours." + extension);
    Path theirs = inputs.folder().resolve("photo-theirs." + extension);
    Function<Cordon, DoubleSupplier> job =
        platform ->
            Turns.timed(
                () ->
                    platform
                        .transcode(Source.of(inputs.photo()), Destination.replacing(ours))
                        .run());
    Contest.Peer peer =
        Contest.Peer.of(
            "vips", "vips copy {} {}", inputs.photo(), theirs + "[" + peerOptions + "]");
    String work = "A 12 MP photograph to " + format;
    if (format.equals("PNG")) {
      contest.runBothWays(work, 1, job, peer);
    } else {
      contest.run(work, 1, job.apply(contest.cordon()), peer);
    }
    Report.demand(ours.toFile().length() <= SAME_SIZE * theirs.toFile().length(), work);
  }

  /** Both are whole commands, and both give sRGB. */
  void folder() {
    Path photos = inputs.copies(inputs.photo(), PHOTO_COUNT);
    Path ours = inputs.subfolder("thumbnails");
    int cores = Runtime.getRuntime().availableProcessors();
    String line =
        "ls *.jpg | xargs -P %d -n %d vipsthumbnail -s 320 -e srgb -o $PWD/'../thumbnails/vips-%%s.jpg[Q=85,strip]'"
            .formatted(cores, Math.ceilDiv(PHOTO_COUNT, cores));
    Turns turns =
        Turns.take(
            1,
            Contest.ROUNDS,
            Turns.timed(
                () ->
                    Processes.succeeded(
                        Run.cordonCommand(
                            "thumbnail", photos, "--output", ours + "/", "--overwrite"))),
            Turns.timed(
                () ->
                    Processes.succeeded(Run.command("sh", "-c", line).directory(photos.toFile()))));
    Thumbnails.demandAlike(ours.resolve("0.jpg"), ours.resolve("vips-0.jpg"));
    contest
        .report()
        .contest("Thumbnails of 100 photographs, whole command", "vipsthumbnail", line, turns, 1);
  }
}
