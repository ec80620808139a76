package dev.cordon.midi;

import dev.cordon.libav.SampleWriter;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.midi.score.Score;
import dev.cordon.midi.synth.Banks;
import dev.cordon.midi.synth.Player;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.WorkContext;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.sound.midi.Soundbank;

/** Plays packets of MIDI messages, in stereo. */
final class MidiDecoder implements CodecComponent<Packet, Frame> {
  static final int USUAL_RATE_HZ = 44_100;

  private static final int LOWEST_RATE_HZ = 8000;
  private static final int HIGHEST_RATE_HZ = 96_000;
  private static final int STEREO_MASK = 0xC;
  private static final long MAX_PACKET_US = 10_000_000;

  private final MediaFormat sound;
  private final int rateHz;
  private final List<Soundbank> banks;
  private final SampleWriter writer;
  private Player player;
  private long playedUs;

  MidiDecoder(MediaFormat format, WorkContext context) {
    rateHz = format.get(Keys.SAMPLE_RATE, USUAL_RATE_HZ);
    if (rateHz < LOWEST_RATE_HZ || rateHz > HIGHEST_RATE_HZ) {
      throw MediaException.unsupported(
          "MIDI is played at " + LOWEST_RATE_HZ + " to " + HIGHEST_RATE_HZ + " Hz, not " + rateHz);
    }
    sound = MediaFormat.audio(MediaTypes.AUDIO_RAW, rateHz, 2).with(Keys.CHANNEL_MASK, STEREO_MASK);
    // A file's own instruments come last, and so win.
    banks =
        Stream.concat(
                format
                    .get(Keys.SOUND_BANK)
                    .map(bank -> Banks.read(bank, "the sound bank"))
                    .stream(),
                format
                    .get(Keys.CSD_0)
                    .map(bank -> Banks.read(bank, "its bank of instruments"))
                    .stream())
            .toList();
    writer = new SampleWriter(format, context);
    player = new Player(rateHz, banks);
  }

  @Override
  public MediaFormat outputFormat() {
    return writer.rawFormat(sound);
  }

  @Override
  public void process(Packet input, Consumer<Frame> output) {
    long durationUs =
        input.durationUs() > 0
            ? Math.min(input.durationUs(), MAX_PACKET_US)
            : MidiPackets.DURATION_US;
    for (Score.Event event : MidiPackets.read(input.data())) {
      player.send(
          new Score.Event(playedUs + Math.min(event.timeUs(), durationUs), event.message()));
    }
    int sampleCount = (int) (samplesAt(playedUs + durationUs) - samplesAt(playedUs));
    playedUs += durationUs;
    writer.write(player.play(sampleCount), sound, input, output);
  }

  private long samplesAt(long timeUs) {
    return Math.round(timeUs * (rateHz / 1e6));
  }

  @Override
  public void flush() {
    if (playedUs > 0) {
      Player fresh = new Player(rateHz, banks);
      player.close();
      player = fresh;
      playedUs = 0;
    }
    writer.flush();
  }

  @Override
  public void close() {
    player.close();
  }
}
