package dev.cordon.spark.internal.transcode;

import dev.cordon.MediaExtractor;
import dev.cordon.Sandbox;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * The packets of some pieces as one track. Each piece is put at the time where it was cut, and not
 * after the one before, so no rounding adds up.
 */
final class JoinedTrack {
  private final Sandbox sandbox;
  private final RunTask task;
  private final Iterator<Step.Encoded> pieces;
  private final MediaFormat format;
  private final List<MediaFormat> covers;
  private MediaExtractor extractor;
  private long offsetUs;
  private Optional<Packet> next;
  private boolean codedAlike = true;

  JoinedTrack(Sandbox sandbox, RunTask task, List<Step.Encoded> inOrder) {
    this.sandbox = sandbox;
    this.task = task;
    this.pieces = inOrder.iterator();
    this.extractor = openNext();
    this.format = extractor.tracks().getFirst().format().without(Keys.DURATION_US);
    this.covers =
        extractor.tracks().stream()
            .map(Track::format)
            .filter(track -> track.has(Keys.COVER_ART))
            .toList();
    this.next = read();
  }

  private MediaExtractor openNext() {
    Step.Encoded piece = pieces.next();
    offsetUs = piece.piece().startUs();
    MediaExtractor opened = sandbox.openExtractor(task.source(piece.stored()));
    opened.select(List.of(opened.tracks().getFirst()));
    return opened;
  }

  private Optional<Packet> read() {
    Optional<Packet> packet = extractor.read();
    while (packet.isEmpty() && pieces.hasNext()) {
      extractor.close();
      extractor = openNext();
      codedAlike &= codingOf(extractor.tracks().getFirst().format()).equals(codingOf(format));
      packet = extractor.read();
    }
    return packet.map(found -> found.shiftedBy(offsetUs));
  }

  private static MediaFormat codingOf(MediaFormat track) {
    return track.only(
        Keys.MIME, Keys.WIDTH, Keys.HEIGHT, Keys.CODED_PIXEL_FORMAT, Keys.CSD_0, Keys.CSD_1);
  }

  MediaFormat format() {
    return format;
  }

  List<MediaFormat> covers() {
    return covers;
  }

  boolean hasNext() {
    return next.isPresent();
  }

  long nextTimeUs() {
    return next.map(packet -> Math.min(Long.MAX_VALUE - 1, packet.timeUs())).orElse(Long.MAX_VALUE);
  }

  Packet take() {
    Packet packet = next.orElseThrow();
    next = read();
    return packet;
  }

  boolean isCodedAlike() {
    return codedAlike;
  }
}
