package dev.cordon.internal.job.read;

import dev.cordon.internal.job.plan.AudioRecoding;
import dev.cordon.internal.job.plan.ReadSettings;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import java.util.Optional;

/** Works out what a reader's frames must be converted to, after its decoder. */
final class ReadTargets {
  private static final int ALL_SPEAKERS = (1 << 20) - 4;

  private final ReadSettings settings;
  private final MediaFormat asked;
  private final boolean decoderRendersImages;

  /** A vendor's image decoder need not know our keys. */
  ReadTargets(ReadSettings settings, boolean decoderIsBuiltIn) {
    this.settings = settings;
    this.asked = settings.asked();
    this.decoderRendersImages = decoderIsBuiltIn;
    asked.get(Keys.CHANNEL_MASK).ifPresent(this::checkMask);
  }

  private void checkMask(int mask) {
    int count = Integer.bitCount(mask);
    if (mask == 0 || (mask & ~ALL_SPEAKERS) != 0 || asked.get(Keys.CHANNEL_COUNT, count) != count) {
      throw MediaException.unsupported(
          "channel-mask is "
              + mask
              + "; give it one bit for each channel, such as 16 for mono or 12 for stereo");
    }
  }

  /** Returns a converter's target, or nothing if the frame is as it was asked for. */
  Optional<MediaFormat> of(Frame decoded) {
    return switch (decoded) {
      case AudioFrame sound -> ofSound(sound.format());
      case VideoFrame unused when settings.track().isImage() && decoderRendersImages ->
          Optional.empty();
      case VideoFrame picture -> ofPicture(picture);
    };
  }

  private Optional<MediaFormat> ofSound(MediaFormat decoded) {
    int decodedCount = decoded.require(Keys.CHANNEL_COUNT);
    int count =
        Math.min(
            asked.get(Keys.MAX_OUTPUT_CHANNEL_COUNT, Integer.MAX_VALUE),
            asked.get(
                Keys.CHANNEL_COUNT,
                asked.get(Keys.CHANNEL_MASK).map(Integer::bitCount).orElse(decodedCount)));
    MediaFormat target = decoded.with(asked.only(Keys.SAMPLE_RATE)).with(Keys.CHANNEL_COUNT, count);
    if (Integer.bitCount(asked.get(Keys.CHANNEL_MASK, 0)) == count) {
      target = target.with(asked.only(Keys.CHANNEL_MASK));
    } else if (count != decodedCount) {
      target =
          count <= AudioRecoding.USUAL_MASKS.size()
              ? target.with(Keys.CHANNEL_MASK, AudioRecoding.USUAL_MASKS.get(count - 1))
              : target.without(Keys.CHANNEL_MASK);
    }
    return target.equals(decoded) ? Optional.empty() : Optional.of(target);
  }

  private Optional<MediaFormat> ofPicture(VideoFrame picture) {
    MediaFormat raw = MediaFormat.EMPTY.with(Keys.MIME, MediaTypes.VIDEO_RAW);
    MediaFormat box = storedBox();
    if (settings.wantsSrgb()) {
      PixelFormat pixels =
          settings.track().isImage()
              ? picture.pixelFormat()
              : PixelFormat.requestedBy(asked).orElse(picture.pixelFormat());
      return Optional.of(raw.with(box).with(Keys.SRGB, 1).with(Keys.PIXEL_FORMAT, pixels.label()));
    }
    if (box.isEmpty()) {
      return Optional.empty();
    }
    double aspect =
        (double) Math.max(1, picture.format().get(Keys.SAR_WIDTH, 1))
            / Math.max(1, picture.format().get(Keys.SAR_HEIGHT, 1));
    double shownWidth = picture.width() * aspect;
    // As for an image: however wide its pixels claim to be, it grows to no more than twice its
    // width.
    double scale =
        Math.min(
            Math.min(1, 2 / aspect),
            Math.min(
                box.get(Keys.FIT_WIDTH, Integer.MAX_VALUE) / shownWidth,
                (double) box.get(Keys.FIT_HEIGHT, Integer.MAX_VALUE) / picture.height()));
    return scale == 1 && aspect == 1
        ? Optional.empty()
        : Optional.of(
            MediaFormat.rawVideo(
                    picture.pixelFormat(),
                    (int) Math.max(1, Math.round(shownWidth * scale)),
                    (int) Math.max(1, Math.round(picture.height() * scale)))
                .with(Keys.SAR_WIDTH, 1)
                .with(Keys.SAR_HEIGHT, 1)
                .with(picture.format().only(Keys.HAS_ALPHA))
                .with(ColorAspects.of(picture.format()).toFormat()));
  }

  /** The box is for the upright picture, and a video's frames are not turned. */
  private MediaFormat storedBox() {
    if (!settings.track().isVideo() || settings.track().get(Keys.ROTATION_DEGREES, 0) % 180 == 0) {
      return asked.only(Keys.FIT_WIDTH, Keys.FIT_HEIGHT);
    }
    MediaFormat box = MediaFormat.EMPTY;
    if (asked.has(Keys.FIT_WIDTH)) {
      box = box.with(Keys.FIT_HEIGHT, asked.require(Keys.FIT_WIDTH));
    }
    return asked.has(Keys.FIT_HEIGHT)
        ? box.with(Keys.FIT_WIDTH, asked.require(Keys.FIT_HEIGHT))
        : box;
  }
}
