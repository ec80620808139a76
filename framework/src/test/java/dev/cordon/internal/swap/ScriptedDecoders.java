package dev.cordon.internal.swap;

import dev.cordon.CodecChoice;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.registry.InstalledBundle;
import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Work;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A platform whose bundles, openings and clock move only when a test says so. */
final class ScriptedDecoders implements Decoders {
  private record Opening(List<InstalledCodec> candidates, Consumer<Optional<Decoder>> then) {}

  final List<ScriptedDecoder> opened = new ArrayList<>();
  long replayBytes = 1 << 20;
  long nowNs;

  private final FakeVideo video;
  private final Map<String, InstalledBundle> bundlesByName = new TreeMap<>();
  private final Queue<Opening> openings = new ArrayDeque<>();
  private Installation installation;

  ScriptedDecoders(FakeVideo video, List<InstalledBundle> bundles) {
    this.video = video;
    bundles.forEach(this::install);
  }

  void install(InstalledBundle bundle) {
    bundlesByName.put(bundle.content().symbolicName(), bundle);
    installation = Installation.of(bundlesByName.values(), true);
  }

  void remove(String name) {
    bundlesByName.remove(name);
    installation = Installation.of(bundlesByName.values(), true);
  }

  ScriptedDecoder openNow(InstalledCodec codec) {
    opened.add(new ScriptedDecoder(codec, video));
    return opened.getLast();
  }

  boolean isOpening() {
    return !openings.isEmpty();
  }

  /** Ends the oldest opening, with the first candidate that {@code opens}. */
  void finishOpening(Predicate<InstalledCodec> opens) {
    Opening opening = openings.remove();
    opening.then.accept(opening.candidates.stream().filter(opens).findFirst().map(this::openNow));
  }

  List<ScriptedDecoder> running() {
    return opened.stream().filter(decoder -> !decoder.closed).toList();
  }

  @Override
  public MediaFormat format() {
    return FakeVideo.FORMAT;
  }

  @Override
  public Installation installation() {
    return installation;
  }

  @Override
  public List<InstalledCodec> candidates(Installation among) {
    return among.candidates(false, format(), CodecChoice.BEST);
  }

  @Override
  public void open(
      List<InstalledCodec> candidates, Installation among, Consumer<Optional<Decoder>> then) {
    openings.add(new Opening(candidates, then));
  }

  @Override
  public void noteInput(Work item) {}

  @Override
  public long replayBytes() {
    return replayBytes;
  }

  @Override
  public long nowNs() {
    return nowNs;
  }
}
