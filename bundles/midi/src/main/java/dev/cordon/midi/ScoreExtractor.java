package dev.cordon.midi;

import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import dev.cordon.midi.score.Score;
import dev.cordon.spi.Extractor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.sound.midi.ShortMessage;

/** Cuts a score into packets. */
final class ScoreExtractor implements Extractor {
  private final Score score;
  private final Contents contents;
  private List<Score.Event> resumed = List.of();
  private boolean selected = true;
  private int nextEvent;
  private long nextTimeUs;
  private long keyTimeUs;

  ScoreExtractor(String container, Score score) {
    this.score = score;
    MediaFormat length = MediaFormat.EMPTY.with(Keys.DURATION_US, score.durationUs());
    MediaFormat track =
        MediaFormat.audio(MediaTypes.AUDIO_MIDI, MidiDecoder.USUAL_RATE_HZ, 2).with(length);
    this.contents =
        new Contents(
            length.with(Keys.CONTAINER, container),
            List.of(
                new Track(
                    0, score.bank().isEmpty() ? track : track.with(Keys.CSD_0, score.bank()))),
            score.tags());
  }

  @Override
  public Contents contents() {
    return contents;
  }

  @Override
  public void select(Set<Integer> tracks) {
    selected = tracks.contains(0);
  }

  @Override
  public Optional<Packet> read() {
    if (!selected || nextTimeUs >= score.durationUs()) {
      return Optional.empty();
    }
    long startUs = nextTimeUs;
    nextTimeUs = Math.min(score.durationUs(), startUs + MidiPackets.DURATION_US);
    List<Score.Event> events = new ArrayList<>(resumed);
    resumed = List.of();
    events.addAll(takeUpTo(nextTimeUs));
    // Only the start, and where a seek lands, has all that the sound depends on.
    return Optional.of(
        new Packet(
            0,
            MidiPackets.write(events, startUs),
            startUs,
            startUs,
            nextTimeUs - startUs,
            startUs == keyTimeUs ? Packet.KEY_FRAME : 0,
            MediaFormat.EMPTY));
  }

  private List<Score.Event> takeUpTo(long endUs) {
    int first = nextEvent;
    while (nextEvent < score.events().size() && score.events().get(nextEvent).timeUs() < endUs) {
      nextEvent++;
    }
    return score.events().subList(first, nextEvent);
  }

  /** The next packet starts with every earlier setting, and with the notes that are still held. */
  @Override
  public void seekTo(long timeUs) {
    nextTimeUs =
        Math.clamp(timeUs, 0, score.durationUs())
            / MidiPackets.DURATION_US
            * MidiPackets.DURATION_US;
    keyTimeUs = nextTimeUs;
    nextEvent = 0;
    List<Score.Event> settings = new ArrayList<>();
    Map<Integer, Score.Event> held = new LinkedHashMap<>();
    for (Score.Event event : takeUpTo(nextTimeUs)) {
      if (event.command() != ShortMessage.NOTE_ON && event.command() != ShortMessage.NOTE_OFF) {
        settings.add(event);
      } else if (event.startsNote() && event.channel() != Score.DRUM_CHANNEL) {
        held.put(event.channel() << Byte.SIZE | event.data(1), event);
      } else {
        held.remove(event.channel() << Byte.SIZE | event.data(1));
      }
    }
    settings.addAll(held.values());
    resumed = settings;
  }

  @Override
  public void close() {}
}
