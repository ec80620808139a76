package dev.cordon.heif;

import dev.cordon.libav.image.Alpha;
import dev.cordon.libav.image.Decoding;
import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.Picture;
import dev.cordon.libav.image.PictureStream;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.media.MediaFormat;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A track of pictures. All of its samples are shown, in their order and for their durations. */
record Sequence(Box track, ByteBuffer file) {
  /** What a visual sample entry has before its boxes. */
  private static final int ENTRY_BYTES = 78;

  private static final int MAX_SAMPLES = 1 << 20;

  static Stream<StoredImage> allOf(Box movie, ByteBuffer file) {
    List<Sequence> tracks =
        movie.children(0).stream()
            .filter(box -> box.type().equals("trak"))
            .map(box -> new Sequence(box, file))
            .toList();
    return tracks.stream()
        .filter(
            sequence ->
                Set.of("pict", "vide").contains(sequence.handler())
                    && sequence.target("thmb").isEmpty()
                    && sequence.target("auxl").isEmpty()
                    && sequence.sampleCount() > 0)
        .map(
            sequence ->
                sequence.toImage(
                    tracks.stream().filter(other -> other.isAlphaOf(sequence)).findFirst()));
  }

  private String handler() {
    return FileBytes.text(track.child("mdia", "hdlr").content(), 8, 4);
  }

  /** Reads the number that follows the two times of a track's or a medium's header. */
  private static int afterTimes(Box header) {
    return header.fields().getInt(header.version() == 0 ? 8 : 16);
  }

  private Optional<Integer> target(String reference) {
    return Box.find(track.children(0), "tref")
        .flatMap(all -> Box.find(all.children(0), reference))
        .map(box -> box.content().getInt(0));
  }

  private boolean isAlphaOf(Sequence other) {
    return target("auxl").equals(Optional.of(afterTimes(other.track.child("tkhd"))))
        && Box.find(coding().properties(), "auxi")
            .map(kind -> FileBytes.text(kind.fields(), 0, 64).matches("(?s).*(alpha|auxid:1).*"))
            .orElse(true);
  }

  private Optional<Box> table(String type) {
    return Box.find(track.child("mdia", "minf", "stbl").children(0), type);
  }

  private ByteBuffer rows(String type) {
    return table(type).orElseThrow().fields();
  }

  private Box entry() {
    return table("stsd").orElseThrow().children(8).getFirst();
  }

  private Coding coding() {
    return new Coding(entry().type(), entry().children(ENTRY_BYTES));
  }

  private int sampleCount() {
    return Math.min(MAX_SAMPLES, rows("stsz").getInt(4));
  }

  private StoredImage toImage(Optional<Sequence> alpha) {
    Coding coding = coding();
    boolean deep = coding.bitDepth() > Byte.SIZE;
    Geometry size =
        Geometry.of(
            entry().content().getChar(24), entry().content().getChar(26), coding.properties());
    List<Long> durationsUs = durationsUs();
    MediaFormat format =
        StoredImage.describe(
                coding.mediaType(),
                size.width(),
                size.height(),
                coding.bitDepth(),
                alpha.isPresent())
            .with(coding.metadata())
            .with(StoredImage.timing(durationsUs));
    return new StoredImage(
        format,
        job -> {
          try (PictureStream colors = coding.open(job, Decoding.STRICT, samples());
              PictureStream levels =
                  alpha
                      .map(other -> other.coding().open(job, Decoding.STRICT, other.samples()))
                      .orElse(null)) {
            job.animate(
                format,
                durationsUs,
                unused -> {
                  Picture picture = colors.next();
                  return picture.closingOnFailure(
                      () -> {
                        coding.toRgba(picture, deep);
                        if (levels != null) {
                          try (Picture grey = levels.next()) {
                            Coding.toGrey(grey, deep);
                            Alpha.take(picture, grey);
                          }
                        }
                        size.apply(picture);
                      });
                });
          }
        });
  }

  private List<Long> durationsUs() {
    long ticksPerSecond = Integer.toUnsignedLong(afterTimes(track.child("mdia", "mdhd")));
    int sampleCount = sampleCount();
    ByteBuffer runs = rows("stts").position(4);
    List<Long> durationsUs = new ArrayList<>();
    while (durationsUs.size() < sampleCount) {
      int count = Math.min(runs.getInt(), sampleCount - durationsUs.size());
      durationsUs.addAll(
          Collections.nCopies(count, Box.number(runs, Integer.BYTES) * 1_000_000 / ticksPerSecond));
    }
    return durationsUs;
  }

  /** Samples lie one after the other in chunks, and runs of chunks hold the same number of them. */
  private Iterator<ByteBuffer> samples() {
    ByteBuffer sizes = rows("stsz").position(8);
    ByteBuffer runs = rows("stsc");
    int offsetBytes = table("co64").isPresent() ? Long.BYTES : Integer.BYTES;
    ByteBuffer chunks = rows(offsetBytes == Long.BYTES ? "co64" : "stco").position(4);
    int sampleCount = sampleCount();
    List<Supplier<ByteBuffer>> samples = new ArrayList<>();
    for (int chunk = 1, run = 0; samples.size() < sampleCount; chunk++) {
      run += run + 1 < runs.getInt(0) && runs.getInt(4 + 12 * (run + 1)) == chunk ? 1 : 0;
      long next = Box.number(chunks, offsetBytes);
      for (int left = runs.getInt(8 + 12 * run); left > 0 && samples.size() < sampleCount; left--) {
        long start = next;
        int length = sizes.getInt(0) == 0 ? sizes.getInt() : sizes.getInt(0);
        samples.add(() -> file.slice(Math.toIntExact(start), length));
        next += length;
      }
    }
    return samples.stream().map(Supplier::get).iterator();
  }
}
