package dev.cordon.containers;

import dev.cordon.libav.mapping.PacketEdits;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import dev.cordon.spi.ByteSource;
import dev.cordon.spi.Extractor;
import dev.cordon.spi.WorkContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Reads an Ogg file, whose links play one after another. FFmpeg stops at a link that differs from
 * the first, and trims none of the later ones. Here a link's first packet carries its whole format.
 */
final class OggChain implements Extractor {
  private final OggLinks links;
  private final WorkContext context;

  /** When each link of a seekable file starts. */
  private final List<Long> startsUs = new ArrayList<>(List.of(0L));

  private final Set<Integer> unannounced = new HashSet<>();
  private final Contents contents;
  private Set<Integer> selected;
  private OggLink link;
  private int linkIndex;
  private long linkStartUs;
  private long reachedUs;
  private boolean ended;

  private OggChain(OggLinks links, OggLink first, WorkContext context) {
    this.links = links;
    this.link = first;
    this.context = context;
    long durationUs = first.durationUs();
    for (int index = 1; index < links.known().size(); index++) {
      startsUs.add(durationUs);
      Optional<OggLink> later = openLater(links.known().get(index));
      durationUs += later.map(OggLink::durationUs).orElse(0L);
      later.ifPresent(OggLink::close);
    }
    contents = durationUs > 0 ? lasting(first.contents(), durationUs) : first.contents();
    selected = contents.tracks().stream().map(Track::index).collect(Collectors.toSet());
  }

  static Extractor open(ByteSource source, WorkContext context) {
    if (OggPages.isCutShort(source)) {
      context.warn(CutShort.WARNING);
    }
    OggLinks links = new OggLinks(source);
    OggLink first = OggLink.open(links.get(0).orElseThrow(OggLink::damaged), context);
    try {
      return new OggChain(links, first, context);
    } catch (RuntimeException e) {
      first.close();
      throw e;
    }
  }

  private static Contents lasting(Contents first, long durationUs) {
    return new Contents(
        first.format().with(Keys.DURATION_US, durationUs),
        first.tracks().stream()
            .map(
                track ->
                    track.format().isAudio()
                        ? new Track(
                            track.index(), track.format().with(Keys.DURATION_US, durationUs))
                        : track)
            .toList(),
        first.tags());
  }

  /** One damaged link leaves the others good. */
  private Optional<OggLink> openLater(ByteSource later) {
    try {
      return Optional.of(OggLink.open(later, context));
    } catch (MediaException e) {
      if (e.kind() != MediaException.Kind.MALFORMED) {
        throw e;
      }
      context.warn("a part of the chained file is damaged, and is left out");
      return Optional.empty();
    }
  }

  @Override
  public Contents contents() {
    return contents;
  }

  @Override
  public void select(Set<Integer> tracks) {
    selected = tracks;
    link.extractor().select(tracks);
  }

  @Override
  public Optional<Packet> read() {
    while (!ended) {
      Packet read = link.extractor().read().orElse(null);
      if (read == null) {
        ended = !enter(linkIndex + 1, reachedUs);
      } else if (linkIndex == 0 || continuesItsTrack(read)) {
        Packet packet = read.shiftedBy(linkStartUs);
        reachedUs = Math.max(reachedUs, packet.timeUs() + packet.durationUs());
        return Optional.of(unannounced.remove(packet.track()) ? announce(packet) : packet);
      }
    }
    return Optional.empty();
  }

  private boolean continuesItsTrack(Packet packet) {
    MediaFormat format = link.format(packet.track());
    boolean continues =
        packet.track() < contents.tracks().size()
            && format.isAudio()
            && format.type().equals(contents.tracks().get(packet.track()).format().type());
    if (!continues && !format.has(Keys.COVER_ART)) {
      context.warn(
          "a part of the chained file is " + format.type() + ", unlike its start, and is left out");
    }
    return continues;
  }

  private Packet announce(Packet packet) {
    return PacketEdits.adding(
        packet,
        link.format(packet.track())
            .only(
                Keys.MIME,
                Keys.SAMPLE_RATE,
                Keys.CHANNEL_COUNT,
                Keys.CHANNEL_MASK,
                Keys.CSD_0,
                Keys.CSD_1,
                Keys.CSD_2));
  }

  /** Moves to the first sound link from an index on, and returns whether there is one. */
  private boolean enter(int firstIndex, long startUs) {
    for (int index = firstIndex; ; index++) {
      Optional<ByteSource> found = links.get(index);
      if (found.isEmpty()) {
        return false;
      }
      Optional<OggLink> opened = openLater(found.get());
      if (opened.isPresent()) {
        link.close();
        link = opened.get();
        link.extractor().select(selected);
        linkIndex = index;
        linkStartUs = startUs;
        reachedUs = startUs;
        contents.tracks().stream()
            .filter(track -> track.format().isAudio())
            .forEach(track -> unannounced.add(track.index()));
        return true;
      }
    }
  }

  @Override
  public void seekTo(long timeUs) {
    int index =
        Math.max(0, (int) startsUs.stream().filter(startUs -> startUs <= timeUs).count() - 1);
    // The decoder may have been flushed before it saw this link's format, so it is told again.
    ended = startsUs.size() > 1 && !enter(index, startsUs.get(index));
    link.extractor().seekTo(timeUs - linkStartUs);
  }

  @Override
  public void close() {
    link.close();
  }
}
