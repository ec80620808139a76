package dev.cordon.cli;

import dev.cordon.media.Bytes;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The options that add entries to a decoder's format. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DecoderOptions {
  private static final String VENDOR_PREFIX = "vendor.";

  /** It crosses to the worker in one message. */
  private static final int MAX_BANK_MIB = 60;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Set an entry of the decoder's MediaFormat, such as aac-target-ref-level=64.")
  private Map<String, String> settings = Map.of();

  @Option(
      names = "--sound-bank",
      paramLabel = "FILE",
      description = "Play MIDI and ringtones with this SoundFont or DLS file.")
  private Optional<String> soundBank;

  /**
   * Returns the entries.
   *
   * @throws IllegalArgumentException if one makes no sense
   */
  MediaFormat toFormat() {
    Map<String, Object> entries = new HashMap<>();
    settings.forEach((name, value) -> entries.put(name, parse(name, value)));
    soundBank.ifPresent(name -> entries.put(Keys.SOUND_BANK.name(), read(name)));
    return MediaFormat.of(entries);
  }

  /** Returns whether {@code --set} names a key. */
  boolean names(Key<?> key) {
    return settings.containsKey(key.name());
  }

  private static Object parse(String name, String value) {
    if (name.startsWith(VENDOR_PREFIX)) {
      return value.matches("-?\\d{1,9}") ? (Object) Integer.valueOf(value) : value;
    }
    return Keys.named(name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "no decoder honours the key '"
                        + name
                        + "'; a vendor's own keys start with "
                        + VENDOR_PREFIX))
        .parse(value);
  }

  private static Bytes read(String name) {
    try (InputStream in = Files.newInputStream(FileArguments.path(name))) {
      byte[] bank = in.readNBytes((MAX_BANK_MIB << 20) + 1);
      if (bank.length > MAX_BANK_MIB << 20) {
        throw new MediaException(
            MediaException.Kind.LIMIT,
            name + ": a sound bank may have up to " + MAX_BANK_MIB + " MiB; choose a smaller one");
      }
      return Bytes.copyOf(bank);
    } catch (IOException e) {
      throw MediaException.io(name, e);
    }
  }
}
