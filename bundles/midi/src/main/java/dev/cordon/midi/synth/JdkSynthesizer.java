package dev.cordon.midi.synth;

import static java.util.Objects.requireNonNull;

import dev.cordon.media.MediaException;
import java.util.Map;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.sound.midi.Soundbank;
import javax.sound.midi.Synthesizer;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The two things that the JDK's synthesizer does but {@code javax.sound} doesn't offer: to play
 * into memory, and to make its General MIDI instruments without looking at the disk. Workers are
 * started with that package exported.
 */
final class JdkSynthesizer {
  private static final String PACKAGE = "com.sun.media.sound.";

  /** Sets how finely a note can end, and divides a packet evenly at the usual rates. */
  private static final float CONTROL_RATE_HZ = 300;

  /**
   * The synthesizer looks for its user's preferences, and a worker has none. Held, to keep its
   * level.
   */
  private static final Logger PREFERENCES_LOG = Logger.getLogger("java.util.prefs");

  private static @Nullable Soundbank generalMidi;

  private JdkSynthesizer() {}

  static Synthesizer create() {
    PREFERENCES_LOG.setLevel(Level.OFF);
    return (Synthesizer)
        call(
            () ->
                Class.forName(PACKAGE + "SoftSynthesizer", true, null)
                    .getConstructor()
                    .newInstance());
  }

  /**
   * Opens a synthesizer with no instruments, and returns its sound as little-endian stereo floats.
   */
  static AudioInputStream open(Synthesizer synthesizer, int rateHz) {
    AudioFormat format =
        new AudioFormat(
            AudioFormat.Encoding.PCM_FLOAT, rateHz, Float.SIZE, 2, 2 * Float.BYTES, rateHz, false);
    Map<String, Object> settings =
        Map.of(
            "format",
            format,
            "load default soundbank",
            false,
            "control rate",
            CONTROL_RATE_HZ,
            "interpolation",
            "cubic");
    return (AudioInputStream)
        call(
            () ->
                synthesizer
                    .getClass()
                    .getMethod("openStream", AudioFormat.class, Map.class)
                    .invoke(synthesizer, format, settings));
  }

  /** Returns instruments that the JDK computes, which takes about a second the first time. */
  static synchronized Soundbank generalMidi() {
    if (generalMidi == null) {
      generalMidi =
          (Soundbank)
              call(
                  () ->
                      Class.forName(PACKAGE + "EmergencySoundbank", true, null)
                          .getMethod("createSoundbank")
                          .invoke(null));
    }
    return generalMidi;
  }

  private interface Reflective {
    @Nullable Object get() throws ReflectiveOperationException;
  }

  private static Object call(Reflective action) {
    try {
      return requireNonNull(action.get());
    } catch (ReflectiveOperationException e) {
      throw new MediaException(
          MediaException.Kind.UNSUPPORTED,
          "this Java has no synthesizer that Cordon can use ("
              + Objects.requireNonNullElse(e.getCause(), e)
              + "); use an OpenJDK with the module java.desktop",
          e);
    }
  }
}
