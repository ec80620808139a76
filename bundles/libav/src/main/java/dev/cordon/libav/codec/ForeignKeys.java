package dev.cordon.libav.codec;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;

/** The keys that only one format's decoder can honour. */
final class ForeignKeys {
  private ForeignKeys() {}

  /**
   * Throws for such a key in another format, since the caller would never learn that it did
   * nothing.
   */
  static void refuse(MediaFormat format) {
    format
        .asMap()
        .forEach(
            (name, value) -> {
              // -1 asks for nothing, which any decoder can do.
              if (name.startsWith("aac-")
                  && !value.equals(-1)
                  && !format.type().equals(MediaTypes.AUDIO_AAC)) {
                throw MediaException.unsupported(
                    name
                        + " is for AAC, and this track is "
                        + format.type()
                        + "; leave the key out");
              }
            });
    if (format.has(Keys.SOUND_BANK) && !format.type().equals(MediaTypes.AUDIO_MIDI)) {
      throw MediaException.unsupported(
          "a sound bank is for MIDI, and this track is " + format.type() + "; leave it out");
    }
  }
}
