package dev.cordon.internal.codec;

import dev.cordon.MediaExtractor;
import dev.cordon.media.Contents;
import dev.cordon.media.MediaException;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import dev.cordon.sandbox.host.Session;
import dev.cordon.sandbox.host.Worker;
import dev.cordon.sandbox.wire.Message;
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
      Consumer<AutoCloseable> onClose) {
    this.limits = limits;
    this.name = name;
    this.source = source;
    this.session = worker.openSession(source);
    this.onClose = onClose;
  }

  public void open(boolean glance) {
    contents =
        call(new Message.OpenExtractor(source.sizeBytes(), glance), Message.Described.class)
            .contents();
    try {
      limits.check(contents);
    } catch (MediaException e) {
      throw Failures.about(name, e);
    }
    selected = indexes(contents.tracks());
  }

  @Override
  public Contents contents() {
    return contents;
  }

  @Override
  public void select(Collection<Track> tracks) {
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
