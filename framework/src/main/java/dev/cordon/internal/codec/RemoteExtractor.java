package dev.cordon.internal.codec;

import dev.cordon.MediaExtractor;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import dev.cordon.sandbox.host.Session;
import dev.cordon.sandbox.host.Worker;
import dev.cordon.sandbox.wire.Message;
import dev.cordon.spi.AcceptedFormats;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An extractor in a worker. The next batch of packets is fetched while the last is used. */
public final class RemoteExtractor implements MediaExtractor {
  private final String name;
  private final SourceServer source;
  private final Session session;
  private final MediaLimits limits;
  private final AcceptedFormats accepted;
  private final Consumer<AutoCloseable> onClose;
  private final Warnings warnings = new Warnings();
  private final Queue<Packet> packets = new ArrayDeque<>();
  private Contents contents = Contents.of("", List.of(), Map.of());
  private Set<Integer> selected = Set.of();
  private @Nullable CompletableFuture<Message.Reply> nextBatch;
  private boolean ended;
  private volatile boolean closed;

  /** Takes over the source. */
  public RemoteExtractor(
      String name,
      SourceServer source,
      Worker worker,
      MediaLimits limits,
      AcceptedFormats accepted,
      Consumer<AutoCloseable> onClose) {
    this.limits = limits;
    this.accepted = accepted;
    this.name = name;
    this.source = source;
    this.session = worker.openSession(source);
    this.onClose = onClose;
  }

  public void open(boolean glance) {
    contents =
        call(
                new Message.OpenExtractor(source.sizeBytes(), glance, accepted),
                Message.Described.class)
            .contents();
    Failures.checking(name, () -> limits.check(contents));
    // An extractor that failed to ask gets no further than the header.
    Failures.checking(
        name, () -> contents.format().get(Keys.CONTAINER).ifPresent(accepted::require));
    contents =
        new Contents(
            contents.format(),
            contents.tracks().stream().map(this::withoutRefusedCover).toList(),
            contents.tags());
    selected = indexes(contents.tracks().stream().filter(this::isAccepted).toList());
  }

  private Track withoutRefusedCover(Track track) {
    return isAccepted(track)
        ? track
        : new Track(track.index(), track.format().without(Keys.COVER_ART));
  }

  private boolean isAccepted(Track track) {
    return accepted.contains(track.format().type());
  }

  @Override
  public Contents contents() {
    return contents;
  }

  @Override
  public void select(Collection<Track> tracks) {
    // A muxer parses the packets that it is given, so a copy is refused too.
    for (int index : indexes(tracks)) {
      Failures.checking(name, () -> accepted.require(contents.tracks().get(index).format().type()));
    }
    selected = indexes(tracks);
    call(new Message.Select(selected), Message.Done.class);
  }

  private Set<Integer> indexes(Collection<Track> tracks) {
    return tracks.stream()
        .map(track -> Objects.checkIndex(track.index(), contents.tracks().size()))
        .collect(Collectors.toUnmodifiableSet());
  }

  @Override
  public Optional<Packet> read() {
    try {
      if (closed) {
        throw Failures.closed();
      }
      while (!packets.isEmpty() || !ended) {
        Packet packet = packets.poll();
        if (packet == null) {
          fetch();
        } else if (selected.contains(packet.track())) {
          limits.check(packet);
          return Optional.of(packet);
        }
      }
      return Optional.empty();
    } catch (MediaException e) {
      throw Failures.about(name, e);
    }
  }

  private void fetch() {
    if (nextBatch == null) {
      nextBatch = session.send(Message.Command.READ);
    }
    Message.Output batch = session.await(nextBatch, Message.Output.class);
    ended = batch.ended();
    nextBatch = ended ? null : session.send(Message.Command.READ);
    batch.items().forEach(item -> packets.add(session.expect(item, Packet.class)));
    warnings.addAll(batch.warnings());
  }

  @Override
  public boolean isSeekable() {
    return source.isSeekable();
  }

  @Override
  public void seekTo(long timeUs) {
    if (!isSeekable()) {
      throw MediaException.unsupported(
          name + ": a stream can't be searched; give a file or a seekable channel");
    }
    packets.clear();
    nextBatch = null;
    ended = false;
    call(new Message.Seek(timeUs), Message.Done.class);
  }

  private <R extends Message.Reply> R call(Message.Request request, Class<R> expected) {
    return Failures.naming(name, () -> session.call(request, expected));
  }

  @Override
  public List<String> warnings() {
    return warnings.toList();
  }

  @Override
  public void close() {
    closed = true;
    session.close();
    source.close();
    onClose.accept(this);
  }
}
