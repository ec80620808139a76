package dev.cordon.internal.job.plan;

import dev.cordon.MediaCodecInfo;
import dev.cordon.internal.codec.KeyChecks;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PixelFormat;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a caller added to a track's format, checked, and shared out between the decoder and the
 * stages after it.
 */
public record ReadSettings(MediaFormat track, MediaFormat asked) {
  private static final List<Key<Integer>> CROP =
      List.of(Keys.CROP_LEFT, Keys.CROP_RIGHT, Keys.CROP_TOP, Keys.CROP_BOTTOM);

  private static final Key<Integer> OUTPUT_RATE = new Key<>("engine.output-rate", Integer.class);
  private static final Key<Integer> MOST_CHANNELS =
      new Key<>("engine.most-channels", Integer.class);

  public ReadSettings {
    KeyChecks.checkReading(track, changes(track, asked));
  }

  /** A caller that takes whichever kind of track there is may name a layout for each. */
  public static ReadSettings forAnyKind(MediaFormat track, MediaFormat asked) {
    return new ReadSettings(
        track,
        track.isAudio()
            ? asked.without(Keys.PIXEL_FORMAT, Keys.COLOR_FORMAT)
            : asked.without(Keys.PCM_ENCODING, Keys.FIXED_OUTPUT_FORMAT));
  }

  /** Leaves out what only repeats the track's own format. */
  private static MediaFormat changes(MediaFormat track, MediaFormat asked) {
    Map<String, Object> own = new HashMap<>(track.asMap());
    if (track.type().equals(MediaTypes.AUDIO_AAC)) {
      track.get(Keys.PROFILE).ifPresent(profile -> own.put(Keys.AAC_PROFILE.name(), profile));
    }
    Map<String, Object> changed = new HashMap<>(asked.asMap());
    changed.entrySet().removeIf(entry -> entry.getValue().equals(own.get(entry.getKey())));
    return MediaFormat.of(changed);
  }

  /** Refuses a key that is not a standard one, unless the decoder may know it. */
  public void checkKnownTo(MediaCodecInfo decoder) {
    List<String> unknown = KeyChecks.unknownTo(decoder, changes(track, asked));
    if (!unknown.isEmpty()) {
      throw MediaException.unsupported(
          decoder.name()
              + " has no key '"
              + unknown.getFirst()
              + "'; check its spelling, or choose the vendor's decoder that has it");
    }
  }

  /** Returns the decoder's whole format. */
  public MediaFormat forDecoder() {
    MediaFormat format = track.with(decoderEntries()).without(Keys.COVER_ART);
    if (track.isImage() && asked.get(Keys.FIRST_PICTURE_ONLY, 0) == 1) {
      return format.with(Keys.MAX_FRAME_COUNT, 1);
    }
    return track.isVideo() ? withWholeShape(format) : format;
  }

  private MediaFormat decoderEntries() {
    if (track.isAudio()) {
      MediaFormat entries = asked.without(Keys.CHANNEL_COUNT, Keys.CHANNEL_MASK).with(mixHints());
      // To any other decoder, the rate is that of the stream.
      return track.type().equals(MediaTypes.AUDIO_MIDI)
          ? entries
          : entries.without(Keys.SAMPLE_RATE);
    }
    if (track.isImage()) {
      return asked;
    }
    // The reader counts the frames, since a seek decodes some that it doesn't give.
    MediaFormat entries =
        asked.without(Keys.SRGB, Keys.FIT_WIDTH, Keys.FIT_HEIGHT, Keys.MAX_FRAME_COUNT);
    return wantsSrgb() ? entries.with(Keys.PIXEL_FORMAT, PixelFormat.AS_CODED) : entries;
  }

  /** A built-in decoder that resamples and mixes down itself spares each frame a second stage. */
  private MediaFormat mixHints() {
    MediaFormat hints = MediaFormat.EMPTY;
    if (asked.has(Keys.SAMPLE_RATE)) {
      hints = hints.with(OUTPUT_RATE, asked.require(Keys.SAMPLE_RATE));
    }
    boolean isMonoOrStereo =
        asked.get(Keys.CHANNEL_COUNT, Integer.MAX_VALUE) <= 2 && !asked.has(Keys.CHANNEL_MASK);
    return isMonoOrStereo ? hints.with(MOST_CHANNELS, asked.require(Keys.CHANNEL_COUNT)) : hints;
  }

  /** A decoder takes all sides of a crop or none, and likewise a pixel's. */
  private MediaFormat withWholeShape(MediaFormat format) {
    MediaFormat whole = format;
    if (asked.has(Keys.SAR_WIDTH) || asked.has(Keys.SAR_HEIGHT)) {
      whole = MediaFormat.EMPTY.with(Keys.SAR_WIDTH, 1).with(Keys.SAR_HEIGHT, 1).with(whole);
    }
    if (CROP.stream().noneMatch(asked::has)) {
      return whole;
    }
    int width = track.require(Keys.WIDTH);
    int height = track.require(Keys.HEIGHT);
    int left = format.get(Keys.CROP_LEFT, 0);
    int right = format.get(Keys.CROP_RIGHT, width - 1);
    int top = format.get(Keys.CROP_TOP, 0);
    int bottom = format.get(Keys.CROP_BOTTOM, height - 1);
    if (left > right || right >= width || top > bottom || bottom >= height) {
      throw MediaException.unsupported(
          "the crop is empty or lies outside the picture; use columns from 0 to "
              + (width - 1)
              + ", and rows from 0 to "
              + (height - 1));
    }
    return whole
        .with(Keys.CROP_LEFT, left)
        .with(Keys.CROP_RIGHT, right)
        .with(Keys.CROP_TOP, top)
        .with(Keys.CROP_BOTTOM, bottom);
  }

  public boolean wantsSrgb() {
    return asked.get(Keys.SRGB, 0) == 1;
  }

  /** Returns how many frames a reader gives, from the start or from a seek. */
  public long maxFrameCount() {
    return asked.get(Keys.FIRST_PICTURE_ONLY, 0) == 1
        ? 1
        : asked.get(Keys.MAX_FRAME_COUNT).map(Long::valueOf).orElse(Long.MAX_VALUE);
  }
}
