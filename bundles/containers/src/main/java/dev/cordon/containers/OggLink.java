package dev.cordon.containers;

import dev.cordon.libav.mapping.OpusClock;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.spi.ByteSource;
import dev.cordon.spi.Extractor;
import dev.cordon.spi.WorkContext;

/** One open link of an Ogg file. */
record OggLink(Extractor extractor, Contents contents) implements AutoCloseable {
  static OggLink open(ByteSource link, WorkContext context) {
    Extractor extractor =
        LibavExtractor.open(
            InputFile.open(link, context.acceptedFormats()).orElseThrow(OggLink::damaged), context);
    return new OggLink(extractor, extractor.contents());
  }

  static MediaException damaged() {
    return MediaException.malformed("its ogg header is damaged or cut short; get the file again");
  }

  MediaFormat format(int track) {
    return contents.tracks().get(track).format();
  }

  /** Returns the length, or 0 if it is not known. FFmpeg counts the pre-skip of Opus into it. */
  long durationUs() {
    long preSkip =
        format(0).type().equals(MediaTypes.AUDIO_OPUS) ? format(0).get(Keys.ENCODER_DELAY, 0) : 0;
    return Math.max(
        0,
        contents.format().get(Keys.DURATION_US, 0L)
            - Math.round(preSkip * 1e6 / OpusClock.RATE_HZ));
  }

  @Override
  public void close() {
    extractor.close();
  }
}
