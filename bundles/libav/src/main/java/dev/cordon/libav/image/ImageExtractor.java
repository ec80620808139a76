package dev.cordon.libav.image;

import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.Extractor;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gives a file once for each of its images that is selected. */
final class ImageExtractor implements Extractor {
  private final ByteBuffer file;
  private final Contents contents;
  private Set<Integer> selected;
  private int nextTrack;
  private Iterator<Packet> packets = Collections.emptyIterator();

  ImageExtractor(String container, ByteBuffer file, List<StoredImage> images) {
    this.file = file;
    List<MediaFormat> tracks = new ArrayList<>();
    for (StoredImage image : images) {
      tracks.add(
          Rendering.turned(image.format(), Exif.turnOf(image.format()))
              .with(Keys.IMAGE_INDEX, tracks.size())
              .with(Keys.IS_DEFAULT, tracks.isEmpty() ? 1 : 0));
    }
    Contents described = Contents.of(container, tracks, Map.of());
    contents =
        new Contents(
            described.format().with(tracks.getFirst().only(Keys.DURATION_US)),
            described.tracks(),
            Map.of());
    selected = IntStream.range(0, tracks.size()).boxed().collect(Collectors.toSet());
  }

  @Override
  public Contents contents() {
    return contents;
  }

  @Override
  public void select(Set<Integer> tracks) {
    selected = Set.copyOf(tracks);
  }

  @Override
  public Optional<Packet> read() {
    while (!packets.hasNext() && nextTrack < contents.tracks().size()) {
      int track = nextTrack++;
      if (selected.contains(track)) {
        packets = FileBytes.packets(file, 0).map(packet -> packet.withTrack(track)).iterator();
      }
    }
    return packets.hasNext() ? Optional.of(packets.next()) : Optional.empty();
  }

  @Override
  public void seekTo(long timeUs) {
    nextTrack = 0;
    packets = Collections.emptyIterator();
  }

  @Override
  public void close() {}
}
